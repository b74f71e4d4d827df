title: A helix unfolds
system: out/model.pol
potential: out/model.pot
moves:
  - { plugin: flip, width: 30 }
  - { plugin: pivot, width: 60, every: 2 }
ensemble: { plugin: canonical, temperature: 1.6 }
observables:
  - { plugin: native-contacts }
  - { plugin: rmsd }
steps: 100000
tune: false # a warm-up would hide the unfolding
seed: 1
output: { energyEvery: 50, trajectoryEvery: 500 }
