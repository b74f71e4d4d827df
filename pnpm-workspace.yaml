packages:
  - packages/*
  - plugins/*

allowBuilds:
  esbuild: true
  nx: true

verifyDepsBeforeRun: false
