// Of all the functions of Math, only powers differ between Node 20 and 26. From V8 13 on they come from the system's
// C library, whose last digits differ from V8's own, and may differ from one machine to the next. The command owns its
// process, so it asks for V8's own, which then serve its threads and plugins too. The library leaves its host alone.
const V8_WITH_THE_FLAG = [13, 14];

if (V8_WITH_THE_FLAG.includes(Number.parseInt(process.versions.v8)))
  process.getBuiltinModule('node:v8').setFlagsFromString('--no-use-std-math-pow');
