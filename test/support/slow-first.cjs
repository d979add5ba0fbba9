const { default: Sequencer } = require('@jest/test-sequencer');

const isSlow = ({ path }) => path.endsWith('.slow.ts');

/** With no record of times Jest goes by a file's size, and a short slow file would end the run alone. */
module.exports = class extends Sequencer {
  sort(tests) {
    return super.sort(tests).sort((a, b) => isSlow(b) - isSlow(a));
  }
};
