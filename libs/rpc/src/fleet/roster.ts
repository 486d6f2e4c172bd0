import { lookup } from "node:dns/promises";
import type { Pricer } from "@colgen/labeling";
import type { Peering } from "@colgen/model";
import { type Address, parseAddress, withoutBrackets } from "../address";
import { usesTls } from "../client/channel";
import { connectPricer } from "./remote-pricer";

/** From a name to its IP addresses. */
export type Resolver = (host: string) => Promise<string[]>;

export interface RosterOptions extends Peering {
  /** Default: the system's, which knows the hosts file and a cluster's search domains. */
  resolve?: Resolver;
  /** Between look-ups, in milliseconds. */
  interval?: number;
}

export interface RosterListener {
  onJoin(worker: Pricer): void;
  onLeave(worker: Pricer, cause: string): void;
  /** Every address has been tried once. `causes` are of those that failed. */
  onSettled(causes: readonly string[]): void;
}

interface Contact {
  worker?: Pricer;
  /** Once it has joined. */
  identity?: string;
  losses: number;
  /** When it may be tried again, or when it last was. */
  dueAt: number;
}

const LOOK_UP_MS = 1000;
/** A name that takes longer does not hold the solve up, but its workers may still join. */
const FIRST_LOOK_UP_MS = 4000;
/** A worker that joins and fails again and again is tried ever less often. */
const RETRY_MS = { first: 100, most: 30_000 };
/** One master cannot feed more. */
const MOST_WORKERS = 64;

const resolveBySystem: Resolver = async (host) =>
  (await lookup(host, { all: true })).map(({ address }) => address);

/** Keeps a connection to every address of some names, as workers come and go. */
export class Roster {
  private readonly contacts = new Map<string, Contact>();
  private readonly timers = new Set<NodeJS.Timeout>();
  private closed = false;

  constructor(
    names: readonly string[],
    private readonly options: RosterOptions,
    private readonly listener: RosterListener,
  ) {
    const tries = names.map(parseAddress).map((name) => this.watch(name));
    void Promise.all(tries).then((causes) => listener.onSettled(causes.flat()));
  }

  /** Ends a worker's connection. It may join again later. */
  drop(worker: Pricer, cause: string): void {
    const contact = [...this.contacts.values()].find((one) => one.worker === worker);
    if (!contact) return;
    const hadJoined = contact.identity !== undefined;
    contact.worker = contact.identity = undefined;
    void worker.close();
    if (!hadJoined) return;
    if (performance.now() > contact.dueAt + RETRY_MS.most) contact.losses = 0;
    contact.dueAt =
      performance.now() + Math.min(RETRY_MS.most, RETRY_MS.first * 2 ** contact.losses++);
    this.listener.onLeave(worker, cause);
  }

  close(): void {
    this.closed = true;
    for (const timer of this.timers) clearTimeout(timer);
    for (const { worker } of this.contacts.values()) void worker?.close();
    this.contacts.clear();
  }

  /** Resolves with the causes of failure, once each of the name's addresses has been tried. */
  private watch(name: Address): Promise<string[]> {
    const { resolve = resolveBySystem, interval = LOOK_UP_MS } = this.options;
    return new Promise((settle) => {
      const fail = (cause: string) =>
        settle([
          `the pricing service at ${name.host}:${name.port} is unavailable: ${cause}`,
        ]);
      const patience = this.after(FIRST_LOOK_UP_MS, () =>
        fail("its name was not looked up in time"),
      );
      const look = async (isFirst: boolean) => {
        // An address that is no longer listed stays until it leaves, so a failed look-up loses nothing.
        const found = await resolve(withoutBrackets(name.host)).catch(() => []);
        clearTimeout(patience);
        if (this.closed) return;
        this.after(interval, () => void look(false));
        if (isFirst && found.length === 0) return fail("its name has no address");
        // Shuffled, so that solves do not all start on the same worker.
        const order = found
          .map((ip) => ({ ip, rank: Math.random() }))
          .sort((a, b) => a.rank - b.rank);
        const causes = await Promise.all(order.map(({ ip }) => this.greet(name, ip)));
        if (isFirst) settle(causes.flat());
      };
      void look(true);
    });
  }

  private greet({ host, port }: Address, ip: string): Promise<string[]> {
    const address = ip.includes(":") ? `[${ip}]:${port}` : `${ip}:${port}`;
    const contact = this.contacts.get(address) ?? { losses: 0, dueAt: 0 };
    const live = [...this.contacts.values()].filter(({ worker }) => worker);
    if (
      contact.worker ||
      contact.dueAt > performance.now() ||
      live.length >= MOST_WORKERS
    )
      return Promise.resolve([]);
    contact.dueAt = performance.now();
    this.contacts.set(address, contact);
    const { credentials = {}, traceParent } = this.options;
    // A certificate names the service, and not one of its pods.
    const serverName =
      credentials.serverName ?? (usesTls(credentials) ? host : undefined);
    const peering = { credentials: { ...credentials, serverName }, traceParent };

    return new Promise((settle) => {
      const worker = connectPricer(address, peering, {
        onGreeting: (identity = address) => {
          if ([...this.contacts.values()].some((other) => other.identity === identity)) {
            contact.dueAt = performance.now() + RETRY_MS.most;
            this.drop(worker, "it has another address");
          } else {
            contact.identity = identity;
            this.listener.onJoin(worker);
          }
          settle([]);
        },
        onEnd: ({ message }) => {
          this.drop(worker, message);
          settle([message]);
        },
      });
      contact.worker = worker;
    });
  }

  private after(milliseconds: number, action: () => void): NodeJS.Timeout {
    const timer = setTimeout(() => {
      this.timers.delete(timer);
      action();
    }, milliseconds);
    this.timers.add(timer);
    return timer;
  }
}
