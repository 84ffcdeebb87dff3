import type { Config } from '../../core/foundation/config/config.ts';
import type { JsonObject } from '../../core/foundation/json/json.ts';
import { EdgefoldError } from '../../core/foundation/problems/problem.ts';
import type { Env } from '../platform/env.ts';

type Settings = NonNullable<Config['ai']>;

/** Forcing a call to one tool is the most widely supported way to ask a model for JSON of a given shape. */
const TOOL = { name: 'save', description: 'Saves the values.' };
/** The clients wait between tries, and as long as `Retry-After` says. */
const RETRIES = 2;

export interface ModelRequest {
  model: string;
  system: string;
  prompt: string;
  schema: JsonObject;
}

export interface ModelResponse {
  /** Undefined if the model called no tool, or if the arguments were not JSON. */
  output: unknown;
  isCutOff: boolean;
  tokens: { input: number; output: number };
}

/** The site's settings and its API key. Throws with what to set if either is missing. */
export function requireModel(
  config: Config,
  env: Env,
  model = config.ai?.model,
): { ai: Settings; apiKey: string; model: string } {
  const { ai } = config;
  const apiKey: unknown = ai && Reflect.get(env, ai.key);
  if (ai && model && typeof apiKey === 'string' && apiKey) return { ai, apiKey, model };
  const name = ai?.key ?? 'ANTHROPIC_API_KEY';
  const howToSet = `in .dev.vars locally, and with \`npx wrangler secret put ${name}\` for the deployed Worker.`;
  if (ai && model) {
    throw new EdgefoldError({
      code: 'AI_NOT_CONFIGURED',
      message: `The secret ${name} is not set`,
      remedy: `Set the secret ${name}: ${howToSet}`,
    });
  }
  throw new EdgefoldError({
    code: 'AI_NOT_CONFIGURED',
    message: 'No model is configured',
    remedy: `Add \`ai: { provider: anthropic, model: NAME }\` to edgefold.yaml, and set the secret ${name}: ${howToSet}`,
  });
}

export async function askModel(modelRequest: ModelRequest, ai: Settings, apiKey: string): Promise<ModelResponse> {
  const options = { apiKey, baseURL: ai.baseUrl, timeout: ai.timeoutSeconds * 1000, maxRetries: RETRIES };
  try {
    const ask = ai.provider === 'anthropic' ? askAnthropic : askOpenAi;
    return await ask(modelRequest, ai, options);
  } catch (error) {
    const reason = (error instanceof Error ? error.message : String(error)).replaceAll(apiKey, '…').slice(0, 300);
    throw modelFailed(
      `The model’s service failed: ${reason}`,
      'Try again, or check `ai` in edgefold.yaml and its key.',
    );
  }
}

export function modelFailed(message: string, remedy: string): EdgefoldError {
  return new EdgefoldError({ code: 'AI_FAILED', message, remedy });
}

type ClientOptions = { apiKey: string; baseURL: string | undefined; timeout: number; maxRetries: number };

async function askAnthropic(
  { model, system, prompt, schema }: ModelRequest,
  ai: Settings,
  options: ClientOptions,
): Promise<ModelResponse> {
  const { Anthropic } = await import('@anthropic-ai/sdk');
  const { content, stop_reason, usage } = await new Anthropic(options).messages.create({
    model,
    system,
    max_tokens: ai.maxTokens,
    messages: [{ role: 'user', content: prompt }],
    tools: [{ ...TOOL, input_schema: { ...schema, type: 'object' } }],
    tool_choice: { type: 'tool', name: TOOL.name },
  });
  const output = content.find((block) => block.type === 'tool_use')?.input;
  return {
    output,
    isCutOff: stop_reason === 'max_tokens',
    tokens: { input: usage.input_tokens, output: usage.output_tokens },
  };
}

async function askOpenAi(
  { model, system, prompt, schema }: ModelRequest,
  ai: Settings,
  options: ClientOptions,
): Promise<ModelResponse> {
  const { OpenAI } = await import('openai');
  const { choices, usage } = await new OpenAI(options).chat.completions.create({
    model,
    max_completion_tokens: ai.maxTokens,
    messages: [
      { role: 'system', content: system },
      { role: 'user', content: prompt },
    ],
    tools: [{ type: 'function', function: { ...TOOL, parameters: schema } }],
    tool_choice: { type: 'function', function: { name: TOOL.name } },
  });
  const call = choices[0]?.message.tool_calls?.find((each) => each.type === 'function');
  const tokens = { input: usage?.prompt_tokens ?? 0, output: usage?.completion_tokens ?? 0 };
  return { output: jsonOrNothing(call?.function.arguments), isCutOff: choices[0]?.finish_reason === 'length', tokens };
}

function jsonOrNothing(text = ''): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}
