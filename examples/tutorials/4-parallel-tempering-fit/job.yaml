title: A helix fitted to distances
system: out/model.pol
potential: out/model.pot
moves:
  - { plugin: flip, width: 30 }
  - { plugin: pivot, width: 60 }
ensemble:
  plugin: parallel-tempering
  temperatures: [0.85, 1, 1.2, 1.45]
  exchangeEvery: 200
steps: 100000
runs: 8
seed: 1
fit:
  targets: distances.op
  temperature: 1 # that of the experiment
output: { energyEvery: 500, trajectoryEvery: 10000 }
