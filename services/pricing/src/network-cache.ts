import { type Network, sizeOfNetwork } from "@colgen/labeling";

/** One caller's networks, by hash. No other caller can name them. */
export interface Shelf {
  get(hash: string): Network | undefined;
  /** `hash` must not be on the shelf. */
  add(hash: string, network: Network): void;
  close(): void;
}

interface Holding {
  readonly networks: Map<string, Network>;
  bytes: number;
}

/**
 * Room for networks. When it runs out, the caller who holds most loses the network that it
 * used least recently, so that one caller cannot push out another who holds less.
 */
export class NetworkCache {
  bytes = 0;
  private readonly holdings = new Set<Holding>();

  constructor(private readonly mostBytes: number) {}

  openShelf(): Shelf {
    const holding: Holding = { networks: new Map(), bytes: 0 };
    const { networks } = holding;
    this.holdings.add(holding);
    return {
      get(hash) {
        const network = networks.get(hash);
        if (network && networks.delete(hash)) networks.set(hash, network);
        return network;
      },
      add: (hash, network) => {
        networks.set(hash, network);
        this.count(holding, sizeOfNetwork(network));
        while (this.bytes > this.mostBytes) this.evict();
      },
      close: () => {
        if (this.holdings.delete(holding)) this.count(holding, -holding.bytes);
        networks.clear();
      },
    };
  }

  private evict(): void {
    const largest = [...this.holdings].reduce((a, b) => (b.bytes > a.bytes ? b : a));
    const [[hash, network]] = largest.networks;
    largest.networks.delete(hash);
    this.count(largest, -sizeOfNetwork(network));
  }

  private count(holding: Holding, bytes: number): void {
    holding.bytes += bytes;
    this.bytes += bytes;
  }
}
