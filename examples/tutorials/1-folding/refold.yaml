title: The helix folds again
system: out/hot/last.pol
potential: out/model.pot
moves:
  - { plugin: flip, width: 30 }
  - { plugin: pivot, width: 60, every: 2 }
ensemble: { plugin: canonical, temperature: 0.55 }
observables:
  - { plugin: native-contacts, reference: out/model.pol }
  - { plugin: rmsd, reference: out/model.pol }
steps: 100000
tune: false # a warm-up would hide the folding
seed: 1
output: { energyEvery: 50, trajectoryEvery: 500 }
