import { InputError } from '@pomace/core';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { type ContactMapOptions, decodeText, parseBasePairs, readContactMap } from '../src/index.ts';
import { BED, count, label, labelled, lines, MATRIX, PAIRS, SIZE, TABLES } from './contact-samples.ts';
import { damaged, refusal, SAVED_FORMS } from './text-forms.ts';

const read = (text: string, options?: ContactMapOptions) => readContactMap({ file: 'map', text }, options);
const cells = (text: string, options?: ContactMapOptions) => [...read(text, options).values];
const bed = (text = lines(BED)) => ({ bins: { file: 'bins.bed', text } });
const optionsOf = (name: string) => (name === 'hicpro' ? bed() : {});
const FLAT = MATRIX.flat();
const blanked = (bins: number[], filler: unknown) =>
  MATRIX.map((row, i) => row.map((value, j) => (bins.includes(i) || bins.includes(j) ? filler : value)));

describe.each(Object.entries(TABLES))('a map as %s', (name, table) => {
  const options = optionsOf(name);

  it('gives the matrix and its place', () => {
    const map = read(lines(table), options);
    expect([...map.values]).toEqual(FLAT);
    const placed = name !== 'rows' && name !== 'dense';
    expect([map.size, map.resolution, map.start]).toEqual(
      placed ? [SIZE, 5000, 100_000] : [SIZE, undefined, undefined],
    );
    expect(map.deviations?.[SIZE * 5 + 2]).toBe(name === 'rows' ? 2.5 : undefined);
  });

  it.each(SAVED_FORMS)('is the same with %s', (_, save) => {
    const map = read(decodeText(save(lines(table))), options);
    expect([...map.values]).toEqual(FLAT);
    expect(map.start).toBe(read(lines(table), options).start);
  });

  const commas = (text: string) => text.replaceAll('.', ',');
  it.each([
    ['commas', lines(table, ',')],
    ['commas and spaces', lines(table, ', ')],
    ['semicolons and decimal commas', commas(lines(table, ';'))],
    ['tabs and decimal commas', commas(lines(table, '\t'))],
    ['spaces and decimal commas', commas(lines(table))],
    [
      'quotes',
      lines(
        table.map((row) => row.map((cell) => `"${cell}"`)),
        ',',
      ),
    ],
    ['a separator at the end of each line', lines(table, ',').replaceAll('\n', ',\n')],
    ['a tab at the end of each line', lines(table, '\t').replaceAll('\n', '\t\n')],
    [
      'an indent by a tab',
      lines(
        table.map((row) => ['', ...row]),
        '\t',
      ),
    ],
    ['aligning tabs', lines(table, '\t\t')],
    ['a title', `Contacts of chromosome 2, replicate 1\n\n${lines(table, '\t')}`],
    ['a padded title and empty rows', `Contacts,,,,\n${lines(table, ',')},,,,\n,,,,\n`],
  ])('is the same with %s', (_, text) => {
    expect(cells(text, options)).toEqual(FLAT);
  });

  it('gives a map or a located error, however it is damaged', () => {
    const outcomes = { read: 0, refused: 0 };
    const texts = fc.constantFrom(' ', '\t').chain((separator) => damaged(lines(table, separator)));
    const property = fc.property(texts, fc.constantFrom({}, { coarsen: 2 }), (text, more) => {
      let map;
      try {
        map = read(text, { ...options, ...more });
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        expect(error.details.file).toBe('map');
        outcomes.refused++;
        return;
      }
      const { size, values } = map;
      const sound = (value: number, at: number) =>
        Object.is(value, values[(at % size) * size + Math.floor(at / size)]) &&
        !(value < 0) &&
        value !== Infinity;
      expect(values.length === size * size && values.every(sound)).toBe(true);
      outcomes.read++;
    });
    fc.assert(property, { numRuns: 300 });
    expect(Math.min(outcomes.read, outcomes.refused)).toBeGreaterThan(3);
  });
});

describe('rows of pairs', () => {
  const rows = TABLES.rows;

  it.each([
    ['names', [['i', 'j', 'count', 'stdev'], ...rows]],
    ['unknown names', [['from', 'to', 'n', 'spread'], ...rows]],
    ['another order', [['SD', 'Count', 'bead1', 'bead2'], ...rows.map(([i, j, n, s]) => [s, n, i, j])]],
    ['a further column', [['i', 'j', 'count', 'stdev', 'note'], ...rows.map((row) => [...row, 'ok'])]],
    ['the row numbers of pandas', [['', 'a', 'b', 'c', 'd'], ...rows.map((row, at) => [at, ...row])]],
    ['both triangles', [...rows, ...rows.filter(([i, j]) => i < j).map(([i, j, n, s]) => [j, i, n, s])]],
  ])('are read with %s', (_, table) => {
    expect(cells(lines(table, ','))).toEqual(FLAT);
  });

  it('take an unlisted pair as unmeasured, but as zero in a sparse map', () => {
    const without = (table: number[][]) => lines(table.filter((_, at) => at !== 3));
    expect(cells(without(rows))[3]).toBeNaN();
    expect(cells(without(TABLES.juicer))[3]).toBe(0);
    expect(cells(without(TABLES.hicpro), bed())[3]).toBe(0);
    const bare = without(rows.map((row) => row.slice(0, 3)));
    expect([cells(bare, { format: 'sparse' })[3], cells(bare, { format: 'rows' })[3]]).toEqual([0, NaN]);
  });

  it('follow the ids of the .bed file, in any saved form', () => {
    const shuffled = lines([['chrom', 'start', 'end', 'id'], ...BED.toReversed()]);
    for (const [form, save] of SAVED_FORMS)
      expect(cells(lines(TABLES.hicpro), bed(decodeText(save(shuffled)))), form).toEqual(FLAT);
  });

  it('give a map or a located error, however the .bed file is damaged', () => {
    const property = fc.property(damaged(lines(BED)), (text) => {
      try {
        expect(read(lines(TABLES.hicpro), bed(text)).size).toBeGreaterThanOrEqual(1);
      } catch (error) {
        if (!(error instanceof InputError && error.details.file)) throw error;
      }
    });
    fc.assert(property, { numRuns: 300 });
  });
});

describe('a dense matrix', () => {
  const numbers = [...MATRIX.keys()];

  it.each([
    [
      'the numbers of pandas',
      lines(
        labelled(MATRIX, (bin) => bin),
        ',',
      ),
      undefined,
    ],
    [
      'positions as labels',
      lines(
        labelled(MATRIX, (bin) => 2000 * bin),
        '\t',
      ),
      2000,
    ],
    ['a 0 in the corner', `0${lines(labelled(MATRIX, (bin) => 2000 * bin))}`, 2000],
    ['labels like chr1-2000', lines(labelled(MATRIX, (bin) => `chr1-${2000 * bin}`)), 2000],
    ['a text in the corner', `8x8${lines(labelled(MATRIX), '\t')}`, 5000],
    ['names without positions', lines(labelled(MATRIX, (bin) => `V${bin}`)), undefined],
    ['only column labels', lines([numbers.map(label), ...MATRIX]), 5000],
    ['only column numbers', lines([numbers, ...MATRIX]), undefined],
    ['only row labels', lines(labelled(MATRIX).slice(1)), 5000],
    ['three columns of places', lines(MATRIX.map((row, bin) => [...BED[bin].slice(0, 3), ...row])), 5000],
    [
      'an upper triangle',
      lines(MATRIX.map((row, i) => row.map((value, j) => (j < i ? 0 : value)))),
      undefined,
    ],
    [
      'a lower triangle',
      lines(
        MATRIX.map((row, i) => row.map((value, j) => (j > i ? '' : value))),
        ',',
      ),
      undefined,
    ],
  ])('is read with %s', (_, text, resolution) => {
    expect(cells(text)).toEqual(FLAT);
    expect(read(text).resolution).toBe(resolution);
  });

  it('takes its positions from a .bed file', () => {
    expect(read(lines(MATRIX), bed())).toMatchObject({
      chromosome: 'chr2',
      start: 100_000,
      resolution: 5000,
    });
  });

  describe.each([[[0]], [[0, 1, 2]], [[3]], [[7]], [[0, 4, 7]]])('keeps the empty bins %j', (bins) => {
    const expected = blanked(bins, NaN).flat();
    it.each([
      ['nan', ' '],
      ['NA', '\t'],
      ['#N/A', ';'],
      [0, ' '],
      ['', ','],
      ['', '\t'],
    ])('written as %j between %j', (filler, separator) => {
      expect(cells(lines(blanked(bins, filler), separator))).toEqual(expected);
      expect(cells(lines(labelled(blanked(bins, filler)), separator))).toEqual(expected);
    });
  });

  it('restores a bin that the labels skip', () => {
    const table = labelled(MATRIX).map((row) => row.toSpliced(4, 1));
    expect(cells(lines(table.toSpliced(4, 1)))).toEqual(blanked([3], NaN).flat());
  });

  it('bins forward and reverse fragments by their midpoints', () => {
    const text = lines([
      ['', 'R1|c:100-300', 'R2|c:1200-1300', 'R3|c:1900-2500', 'R4|c:2600-2700'],
      ['F1|c:300-500', 1, 2, 3, 4],
      ['F2|c:500-1100', 5, 6, 'nan', 8],
      ['F3|c:2500-2600', 9, 10, 11, 12],
    ]);
    expect(refusal(() => read(text)).message).toMatch(/forward-by-reverse[^]*--resolution/);
    const [near, far] = [(2 + 6) / 2, (3 + 4 + 8 + 9) / 4];
    expect(cells(text, { resolution: 1000 })).toEqual([3, near, far, near, NaN, 10, far, 10, 11.5]);
  });
});

describe('a selection', () => {
  const block = (from: number, to: number) => MATRIX.slice(from, to).flatMap((row) => row.slice(from, to));

  it.each(['chr2:110000-130000', '2:110,001-130,000', 'CHR2:0.11M-130kb', '112k-126k'])(
    'cuts out %s',
    (region) => {
      for (const table of [TABLES.juicer, TABLES.my5c])
        expect(cells(lines(table), { region })).toEqual(block(2, 6));
    },
  );

  it('counts bins where there are no positions', () => {
    const map = read(lines(MATRIX), { region: '2-5', resolution: 5000 });
    expect([...map.values]).toEqual(block(2, 6));
    expect(map).toMatchObject({ resolution: 5000, rows: { first: 2, perBin: 1 } });
  });

  it('takes one chromosome of several', () => {
    const two = bed(
      lines(BED.map(([, start, end, id], bin) => [bin < 3 ? 'chr01' : 'chr02', start, end, id])),
    );
    expect(cells(lines(TABLES.hicpro), { ...two, region: 'chr2' })).toEqual(block(3, SIZE));
    expect(refusal(() => read(lines(TABLES.hicpro), two)).message).toMatch(
      /--region.*chr01 \(3\), chr02 \(5\)/,
    );
  });

  it('adds up merged bins, and their variances', () => {
    const sum = count(0, 4) + count(0, 5) + count(1, 4) + count(1, 5);
    expect(cells(lines(TABLES.juicer), { resolution: 10_000 })[2]).toBeCloseTo(sum, 9);
    const map = read(lines(TABLES.rows), { coarsen: 2 });
    expect([map.size, map.values[2]]).toEqual([4, expect.closeTo(sum, 9)]);
    expect(map.deviations?.[2]).toBeCloseTo(Math.sqrt(2 * 0.5 ** 2 + 2 * 1.5 ** 2), 12);
  });

  it('leaves no dent where merged bins are partly missing', () => {
    const holes = fc.tuple(
      fc.subarray([...MATRIX.keys()], { maxLength: 4 }),
      fc.subarray(PAIRS, { maxLength: 4 }),
    );
    const property = fc.property(holes, fc.integer({ min: 2, max: 4 }), ([bins, pairs], coarsen) => {
      const even = blanked(bins, 0).map((row) => row.map((value): number => (value ? 3 : 0)));
      for (const [i, j] of pairs) even[i][j] = even[j][i] = NaN;
      const { size, values } = read(lines(even), { coarsen });
      expect(size).toBe(Math.ceil(SIZE / coarsen));
      values.forEach((value, at) => {
        if (at % (size + 1) !== 0 && !Number.isNaN(value)) expect(value).toBeCloseTo(3 * coarsen ** 2, 9);
      });
    });
    fc.assert(property);
  });

  it('reads sizes as people write them', () => {
    const sizes = ['25000', '25,000', '25kb', '25 K', '0.025Mb', '2.5e4', '25000bp'];
    expect(sizes.map(parseBasePairs)).toEqual(sizes.map(() => 25_000));
    expect(['25.000', '2,5kb', '1,500M', '0.5', '-1', 'kb'].map(parseBasePairs).filter(Boolean)).toEqual([]);
  });
});

describe('a refusal', () => {
  const [rows, juicer, hicpro, dense] = [TABLES.rows, TABLES.juicer, TABLES.hicpro, MATRIX].map((table) =>
    lines(table),
  );
  const wide = `${'1 '.repeat(10_010)}\n`;

  it.each<[string, string, RegExp, ContactMapOptions?]>([
    ['an empty file', '# nothing\n', /no rows of numbers/],
    ['bin numbers without bins', hicpro, /^map:1: [^]*--bins[^]*--format sparse/],
    ['a list of bins', lines(BED), /list of bins/],
    ['an unknown id', `${hicpro}1 9 5\n`, /^map:37: bins.bed has no bin with the id 9/, bed()],
    ['bins without ids', hicpro, /from 0 or from 1/, bed(lines(BED.map((row) => row.slice(0, 3))))],
    ['an id twice', hicpro, /^bins.bed:9: The id "1" is used twice/, bed(lines([...BED, BED[0]]))],
    ['too few bins', dense, /8 rows, but bins.bed has 7/, bed(lines(BED.slice(1)))],
    ['a repeated pair', `${rows}0 2 1 1\n`, /^map:37: .* also listed on line 3/],
    ['unequal triangles', `${juicer}105000 100000 1\n`, /^map:37: .* mirror image on line 2/],
    ['half a triangle', `${juicer}105000 100000 ${count(0, 1)}\n`, /^map:3: .* no mirror image/],
    ['a damaged first row', `0,2,about 17,3\n${lines(TABLES.rows.slice(3), ',')}`, /^map:1: .*"about 17"/],
    ['a short row', `${rows}3 4\n`, /^map:37: The line has 2 fields/],
    ['a negative count', `${rows}0 9 -1 1\n`, /^map:37: The count is negative/],
    ['an infinite count', `${juicer}100000 200000 inf\n`, /^map:37: .*finite/],
    ['a count without its stdev', `${rows}0 9 1 nan\n`, /^map:37: The count has no stdev/],
    ['a fractional bin', `${rows}0.5 9 1 1\n`, /^map:37: The first bin must be a whole number/],
    ['an ambiguous comma', '0;2;1,234;100\n0;3;2,345;100\n', /^map:1: .*decimals or thousands/],
    ['digits in groups', '0\t2\t1 234\n0\t3\t2 345\n', /^map:1: .*one number or several/],
    [
      'a fourth column that is no stdev',
      `bin1_id bin2_id count balanced\n${rows}`,
      /^map:1: Column 4 .*"balanced"/,
    ],
    ['row numbers without names', lines(TABLES.hicpro.map((row, at) => [at, ...row])), /counts the rows/],
    [
      'pairs of intervals',
      lines(PAIRS.map(([i, j]) => [...BED[i].slice(0, 3), ...BED[j].slice(0, 3), 5])),
      /chromosome of each/,
    ],
    ['a tiny table', '0 2 3\n2 0 4\n3 4 0\n', /--format dense or --format rows/],
    [
      'an asymmetric matrix',
      lines(MATRIX.with(5, MATRIX[5].with(2, 1))),
      /^map:6: .*not symmetric: row 6, column 3/,
    ],
    ['a matrix that is cut short', lines(MATRIX.slice(0, -1)), /7 rows and 8 columns/],
    ['a ragged matrix', lines(MATRIX.with(4, [1, 2])), /^map:5: The line has 2 fields/],
    ['only zeros', lines(blanked([...MATRIX.keys()], 0)), /no contact/],
    ['a matrix past the limit', wide + wide, /more than 10000/],
    ['a bin past the limit', `${rows}0 99999999 1 1\n`, /limit is 5000000/],
    ['a map past the limit', `${rows}0 3000 1 1\n`, /3001 bins; the limit is 3000[^]*--coarsen 16/],
    ['a finer resolution', juicer, /cannot be merged to 2 kb/, { resolution: 2000 }],
    ['a region outside', juicer, /holds no bin[^]*100,000 to 135,000/, { region: '1M-2M' }],
    ['a region backwards', juicer, /start before its end/, { region: 'chr2:9-5' }],
    ['another chromosome', hicpro, /no chromosome "chr3"/, { ...bed(), region: 'chr3' }],
    ['a chromosome without positions', dense, /no positions/, { region: 'chr2:0-5' }],
    ['no merging at all', dense, /--coarsen must be/, { coarsen: 0 }],
  ])('names the cause for %s', (_, text, message, options) => {
    expect(refusal(() => read(text, options)).message).toMatch(message);
  });
});
