// `Model("openai:gpt-4o", ...)`: a provider's model, reached in the way that the script says.
import type { Connection } from "../../../protocol/models";
import { asPath, type Keywords, strValue, typeOf, type Value } from "../../../runtime/core";
import { absolutePath } from "../../../runtime/system/disk";
import type { Effect } from "../../../runtime/system/effects";
import { FLAG, MODEL_OPTIONS, readOptions, TEXT } from "../options";
import type { ModelSource } from "./choice";
import { type Deployment, hostDeployment, withOptions } from "./deployment";
import { linksOf } from "./links";

/** As for a model in `config.yaml`. */
export const DEFAULT_ATTEMPTS = 3;

const OPTIONS = {
  ...MODEL_OPTIONS,
  base_url: TEXT,
  api_base: TEXT,
  host: TEXT,
  proxy: FLAG,
  http_client: FLAG,
  verbose: FLAG,
  ca_bundle: {
    wanted: "True, False or the path of a file of certificates",
    read: (value: Value): string | boolean | undefined =>
      strValue(value) !== undefined || typeOf(value).lookup("__fspath__") !== undefined
        ? absolutePath(asPath(value))
        : FLAG.read(value),
  },
};

export function namedModel(
  name: string,
  apiKey: () => string | undefined,
  settings: Keywords,
): ModelSource {
  const options = readOptions("Model", OPTIONS, settings);
  const address = options.base_url || options.api_base || options.host || undefined;
  const baseUrl = address?.replace(/\/chat\/completions\/?$/, "");
  const caBundle = options.ca_bundle === true ? undefined : options.ca_bundle;
  const connection: Connection = { baseUrl, caBundle, verbose: options.verbose };
  // A proxy speaks Chat Completions, whoever made the model behind it.
  const isProxied = (options.proxy || options.http_client) && !/^openai[:/]/.test(name);
  const names = [isProxied ? `openai:${name}` : name];
  return {
    name,
    *deployments(): Effect<Deployment[]> {
      const [link] = yield* linksOf({ names, baseUrl });
      connection.apiKey = apiKey();
      const deployment = hostDeployment({ ...link, attempts: DEFAULT_ATTEMPTS }, connection);
      return [withOptions(deployment, options)];
    },
  };
}
