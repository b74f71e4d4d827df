title: The strength of electrostatics that gives K4G4E4 a radius of gyration of 6 Å
plugins: [.] # once the package is installed: [pomace-plugin-polyelectrolyte]
energy:
  - { plugin: square-well, hardCore: 4 }
  - { plugin: screened-electrostatics, strength: 1 }
moves:
  - { plugin: pivot }
  - { plugin: bend }
ensemble: { plugin: canonical, temperature: 1, walkers: 2 }
steps: 20000
runs: 6
seed: 1
fit:
  terms: [screened-electrostatics]
  targets:
    - { observable: { plugin: radius-of-gyration }, values: [6], sigmas: [0.05] }
system:
  chains:
    - sites:
        - { id: 0, name: CA, type: 0, residue: 1, residueName: LYS, position: [0.0, 0, 0] }
        - { id: 1, name: CA, type: 0, residue: 2, residueName: LYS, position: [3.04, 2.28, 0] }
        - { id: 2, name: CA, type: 0, residue: 3, residueName: LYS, position: [6.08, 0, 0] }
        - { id: 3, name: CA, type: 0, residue: 4, residueName: LYS, position: [9.12, 2.28, 0] }
        - { id: 4, name: CA, type: 0, residue: 5, residueName: GLY, position: [12.16, 0, 0] }
        - { id: 5, name: CA, type: 0, residue: 6, residueName: GLY, position: [15.2, 2.28, 0] }
        - { id: 6, name: CA, type: 0, residue: 7, residueName: GLY, position: [18.24, 0, 0] }
        - { id: 7, name: CA, type: 0, residue: 8, residueName: GLY, position: [21.28, 2.28, 0] }
        - { id: 8, name: CA, type: 0, residue: 9, residueName: GLU, position: [24.32, 0, 0] }
        - { id: 9, name: CA, type: 0, residue: 10, residueName: GLU, position: [27.36, 2.28, 0] }
        - { id: 10, name: CA, type: 0, residue: 11, residueName: GLU, position: [30.4, 0, 0] }
        - { id: 11, name: CA, type: 0, residue: 12, residueName: GLU, position: [33.44, 2.28, 0] }
