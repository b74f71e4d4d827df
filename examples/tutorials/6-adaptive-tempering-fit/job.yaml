title: A chain of four bases fitted to contacts
system: out/model.pol
potential: out/model.pot
moves:
  - { plugin: flip, width: 90 }
  - { plugin: pivot, width: 90 }
ensemble:
  plugin: adaptive-tempering
  temperatures: [4]
  target: 1
  jumpEvery: 20
  stageSteps: 10000
  preamble: 2000
steps: 300000
runs: 8
seed: 1
fit:
  targets: contacts.op
  temperature: 1 # that of the experiment
output: { energyEvery: 500, trajectoryEvery: 10000 }
