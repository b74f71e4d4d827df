title: A heteropolymer collapses
system: out/model.pol
potential: out/model.pot
moves:
  - { plugin: flip, width: 90 }
  - { plugin: multiple-flip, width: 60, maxCount: 6 }
  - { plugin: pivot, width: 90, every: 2 }
ensemble:
  plugin: adaptive-tempering
  temperatures: [3]
  target: 0.6
  jumpEvery: 20
  stageSteps: 40000
  logEvery: 1000
steps: 2000000
seed: 1
output: { energyEvery: 200 }
