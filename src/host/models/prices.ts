// What a model costs and holds, from the settings or the list that comes with a library.
import type { ModelPrice, PriceCalculation } from "@pydantic/genai-prices";
import type { Prices, Usage } from "../../protocol/models";
import type { Config } from "../config/config";
import type { Address } from "./endpoint";
import type { ModelName } from "./names";
import { isOllamaCloud, KNOWN_PROVIDERS } from "./providers";

const FREE: Prices = { input: 0, output: 0 };
/** Some prices change with the hour, but a look-up takes too long to repeat for every call. */
const FRESH_MS = 60_000;
/** Long enough for a request to have left, even over a new connection. */
const PRELOAD_DELAY_MS = 100;

export class PriceList {
  private listing: Promise<PriceCalculation | null> | undefined;
  private listedAt = 0;

  constructor(
    private readonly name: ModelName,
    private readonly address: Address,
    private readonly config: Config,
  ) {}

  /** Loads the library while a first reply is awaited. A failure shows when a price is needed. */
  preload(): void {
    setTimeout(() => this.prices().catch(() => {}), PRELOAD_DELAY_MS).unref();
  }

  /** Some providers charge more for every token once the prompt passes a length. */
  async prices(inputTokens = 0): Promise<Prices | null> {
    const { provider, modelId } = this.name;
    const { baseUrl, owner } = this.address;
    const settings = owner === "script" ? undefined : this.config.providers.get(provider);
    const configured = settings?.modelPrices.get(modelId) ?? settings?.prices;
    if (configured) return configured;
    if (provider === "ollama") return isOllamaCloud(modelId, baseUrl) ? null : FREE;
    const listing = owner === "vendor" ? await this.lookUp() : null;
    if (!listing) return null;
    return modelId.endsWith(":free") ? FREE : pricesAt(listing.model_price, inputTokens);
  }

  async cost(usage: Usage | null): Promise<number | null> {
    const prices = await this.prices(usage?.input ?? 0);
    return prices && costOf(usage, prices);
  }

  /** A model is as large behind a gateway as at its vendor's, whatever it costs there. */
  async contextWindow(): Promise<number | null> {
    return (await this.lookUp())?.model.context_window ?? null;
  }

  private lookUp(): Promise<PriceCalculation | null> {
    const providerId = KNOWN_PROVIDERS.get(this.name.provider)?.priceListName;
    if (!providerId) return Promise.resolve(null);
    if (!this.listing || Date.now() - this.listedAt > FRESH_MS) {
      this.listedAt = Date.now();
      this.listing = listingOf(this.name.modelId, providerId);
    }
    return this.listing;
  }
}

async function listingOf(modelId: string, providerId: string): Promise<PriceCalculation | null> {
  const { calcPrice }: typeof import("@pydantic/genai-prices") = require("@pydantic/genai-prices");
  return calcPrice({}, modelId, { providerId });
}

/** The library takes a missing price for zero. */
function pricesAt(listed: ModelPrice, inputTokens: number): Prices | null {
  const [input, output, cacheRead, cacheWrite] = [
    "input",
    "output",
    "cache_read",
    "cache_write",
  ].map((kind) => {
    const price = listed[`${kind}_mtok`];
    if (typeof price !== "object") return price;
    return price.tiers.findLast(({ start }) => inputTokens > start)?.price ?? price.base;
  });
  if (input === undefined || output === undefined) return null;
  return { input, output, cacheRead, cacheWrite };
}

function costOf(usage: Usage | null, prices: Prices): number | null {
  if (prices.input === 0 && prices.output === 0) return 0;
  if (usage?.input == null || usage.output === null) return null;
  const read = usage.cacheRead ?? 0;
  const written = usage.cacheWrite ?? 0;
  const millionths =
    (usage.input - read - written) * prices.input +
    read * (prices.cacheRead ?? prices.input) +
    written * (prices.cacheWrite ?? prices.input) +
    usage.output * prices.output;
  return millionths / 1e6;
}
