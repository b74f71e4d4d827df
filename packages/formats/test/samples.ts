/** Two chains. The first has a side chain of two atoms in two rotamers, and one of a single atom. */
export const POLYMER = `[ backbone ]
back ia type itype aa iaa ch x y z tomove
0 0 N 0 SER 7 0 0 0 0 0
1 1 CA 1 SER 7 0 1.5 0 -1. 1
2 2 C 2 SER 7 0 2 1.4 .25 1
3 9 N 0 GLY 8 0 3.5 1.5 1e-1 0
0 20 P 5 DNA -1 1 10 0 0 1
1 21 P 5 DNA 0 1 10 -3 0 1
[ rotamers ]
back ch rot at b1 b2 b3 ia type itype ang dih r
1 0 0 0 2 0 1 4 CB 3 110 -120 1.5
1 0 1 0 2 0 1 4 CB 3 110 -120 1.5
1 0 0 1 0 1 4 5 OG 4 111 60 1.4
1 0 1 1 0 1 4 5 OG 4 111 -60 1.4
2 0 0 0 9 1 2 3 O 4 121 180 1.2
[ sidechains ]
back ch irot
1 0 1
`;

/** Every section and every global keyword, for `POLYMER`. */
export const POTENTIAL = `[ global ]
hardcore 0.5
imin 2
homopolymeric -0.25 3
splice 0.8 0.5
angle 0.01 110
dihedral1 0.5 60
dihedral3 0.25 180
e_dihram 40
boxtype c
boxsize 100
[ pairs ]
0 5 -1.5 4 1
4 4 .5 3.5 0.75
[ angles ]
ia k alpha0
1 0.02 100
[ dihedrals ]
ia k1 phi01 k3 phi03
2 1 -60 0.3 30
[ Ramachandran_Dihedrals ]
a/b phi/psi dev mean
a f 21 -51
a p 22 -42
b f 23 -123
b p 24 134
[ Alfa/Beta_propensity ]
iaa a_prop b_prop
0 0.75 0.125
[ hydrogen_bonds ]
ia kind other_ia
5 d 4
3 a 2
[ comments ]
Free text, with numbers: 0 5 -9 4 1
[see the paper]
`;
