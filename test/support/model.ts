import { json as readJson } from 'node:stream/consumers';
import { origin } from './origin.ts';

export const API_KEY = 'key-of-the-model';
const [INPUT_TOKENS, OUTPUT_TOKENS] = [1000, 500];
/** What one answer costs at the prices of `config`. */
export const COST = 2;

const PROTOCOLS = {
  anthropic: {
    path: '/v1/messages',
    base: '',
    questionOf: ({ system, messages, tools }) => ({
      system,
      prompt: messages[0].content,
      schema: tools[0].input_schema,
    }),
    answer: ({ model, tools }, input, isCutOff) => ({
      id: 'msg_1',
      type: 'message',
      role: 'assistant',
      model,
      content: [{ type: 'tool_use', id: 'toolu_1', name: tools[0].name, input }],
      stop_reason: isCutOff ? 'max_tokens' : 'tool_use',
      usage: { input_tokens: INPUT_TOKENS, output_tokens: OUTPUT_TOKENS },
    }),
  },
  openai: {
    path: '/v1/chat/completions',
    base: '/v1',
    questionOf: ({ messages, tools }) => ({
      system: messages[0].content,
      prompt: messages[1].content,
      schema: tools[0].function.parameters,
    }),
    answer({ model, tools }, input, isCutOff) {
      const text = JSON.stringify(input);
      const call = {
        id: 'call_1',
        type: 'function',
        function: { name: tools[0].function.name, arguments: isCutOff ? text.slice(0, -5) : text },
      };
      return {
        id: 'chatcmpl-1',
        object: 'chat.completion',
        model,
        choices: [
          {
            index: 0,
            message: { role: 'assistant', content: null, tool_calls: [call] },
            finish_reason: isCutOff ? 'length' : 'tool_calls',
          },
        ],
        usage: { prompt_tokens: INPUT_TOKENS, completion_tokens: OUTPUT_TOKENS },
      };
    },
  },
};

/**
 * A provider's API on loopback, for one test. `reply` is given each question, and gives `{ data, cutOff }`, an HTTP
 * `{ status }`, or nothing to leave it unanswered.
 */
export async function modelServer(provider, reply) {
  const protocol = PROTOCOLS[provider];
  const model = { reply, questions: [] };
  const { url } = await origin(async (response, request) => {
    const send = (status, body) =>
      response
        .writeHead(status, { 'content-type': 'application/json', 'retry-after-ms': '10' })
        .end(JSON.stringify(body));
    if (request.url !== protocol.path) return send(404, { error: { message: 'No such path' } });
    if (request.headers.authorization !== `Bearer ${API_KEY}`) return send(401, { error: { message: 'Wrong key' } });
    const body = await readJson(request);
    const question = protocol.questionOf(body);
    const answer = model.reply(question, model.questions.push(question));
    if (answer?.status)
      send(answer.status, { type: 'error', error: { type: 'rate_limit_error', message: 'Slow down' } });
    else if (answer) send(200, protocol.answer(body, answer.data, answer.cutOff));
  });
  model.config = (timeoutSeconds = 30) =>
    `ai: { provider: ${provider}, model: small, baseUrl: '${url}${protocol.base}', key: MODEL_KEY, timeoutSeconds: ${timeoutSeconds}, prices: { small: { input: 1000, output: 2000 } } }\n`;
  return model;
}

export const AGENTS = `agents:
  writer: { role: a writer }
  editor: { role: a copy editor, budget: { daily: 3 } }
  titler: { role: a writer of titles }
workflows:
  weekly: { collection: posts, agents: [writer, editor, titler], prompt: Write about chains }
`;

/** Each agent adds its role to the text that it is given. */
export function addsItsRole({ system, prompt }) {
  const draft = JSON.parse(/^\{.*\}$/m.exec(prompt)?.[0] ?? '{"title":"Chains","content":"Text"}');
  return { data: { ...draft, content: `${draft.content}, ${/You are ([^.]+)/.exec(system)[1]}` } };
}
