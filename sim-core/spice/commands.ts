// Sorts the dot cards of a deck's top level by what they ask for.
import { type Analysis, type Evaluate, readAnalysis } from './analyses.ts';
import { type Card, keywordOf } from './cards.ts';
import { readOptions, setOption } from './options.ts';
import { DeckError, type Problems } from './problems.ts';
import { wordsOf } from './words.ts';

export interface Commands {
  analyses: Analysis[];
  measurements: Card[];
  fouriers: Card[];
  /** `.step`, `.mc`, `.tol`, and a `.temp` with several values. */
  variations: Card[];
  /** Cards that name signals. */
  outputs: Card[];
}

const LISTS: Record<string, Exclude<keyof Commands, 'analyses'>> = {
  '.meas': 'measurements',
  '.measure': 'measurements',
  '.four': 'fouriers',
  '.fourier': 'fouriers',
  '.step': 'variations',
  '.mc': 'variations',
  '.tol': 'variations',
  '.probe': 'outputs',
  '.save': 'outputs',
  '.print': 'outputs',
  '.plot': 'outputs',
};
/** Read while the circuit is expanded, or only about another program's output. */
const PASSED_OVER = new Set(['.ic', '.nodeset', '.dcvolt', '.global', '.backanno', '.width', '.csparam', '.watch']);
const UNSUPPORTED_ANALYSES = new Set(['.pz', '.sens', '.disto', '.sp', '.pss', '.hb', '.wcase', '.net']);

/** The analyses of a `.control` block. Nothing else in it is run. */
function readScript(script: Card[], evaluate: Evaluate, problems: Problems): Analysis[] {
  const analyses: Analysis[] = [];
  for (const card of script) {
    const keyword = keywordOf(card);
    try {
      const analysis =
        /^(\s|$)/.test(card.text.slice(keyword.length)) &&
        readAnalysis(keyword, card, card.text.slice(keyword.length), evaluate);
      if (analysis) analyses.push(analysis);
    } catch (error) {
      if (!(error instanceof DeckError)) throw error;
      problems.warn(`this ${keyword} command is left out: ${error.message}`, card);
    }
  }
  return analyses;
}

export function readCommands(
  cards: Card[],
  script: Card[],
  options: Map<string, number>,
  evaluate: Evaluate,
  problems: Problems,
): Commands {
  let temperature: number | undefined;
  const commands: Commands = { analyses: [], measurements: [], fouriers: [], variations: [], outputs: [] };
  for (const card of cards) {
    const keyword = keywordOf(card);
    try {
      const analysis = readAnalysis(keyword.slice(1), card, card.text.slice(keyword.length), evaluate);
      const list = LISTS[keyword];
      if (analysis) commands.analyses.push(analysis);
      else if (list) commands[list].push(card);
      else if (/^\.opt(ions?)?$/.test(keyword)) readOptions(card, options, evaluate, problems);
      else if (keyword === '.temp') {
        const values = wordsOf(card)
          .slice(1)
          .filter((word) => word !== '=');
        if (values.length > 1) commands.variations.push(card);
        else {
          setOption(options, 'temp', evaluate(values[0] ?? '27'));
          temperature = options.get('temp');
        }
      } else if (UNSUPPORTED_ANALYSES.has(keyword))
        problems.warn(`the ${keyword} analysis is not supported, and is left out`, card);
      else if (!PASSED_OVER.has(keyword))
        problems.warn(`${keyword.slice(0, 40)} is not a known card, and is ignored`, card);
    } catch (error) {
      if (error instanceof DeckError) error.message = `${keyword}: ${error.message}`;
      problems.recover(error, card);
    }
  }
  // .temp overrides .options, wherever it stands.
  if (temperature !== undefined) options.set('temp', temperature);
  if (commands.analyses.length === 0) commands.analyses = readScript(script, evaluate, problems);
  const changing = script.find((card) =>
    /^(alter\w*|let|foreach|while|dowhile|repeat|options?|reset)$/.test(keywordOf(card)),
  );
  if (changing)
    problems.warn(`a .control block is not run as a script, so "${keywordOf(changing)}" has no effect`, changing);
  return commands;
}
