import { BlockList, isIP } from "node:net";
import { ColgenError, quote } from "@colgen/model";

export interface Address {
  /** A name, an IPv4 address, or an IPv6 address in brackets. */
  readonly host: string;
  readonly port: number;
}

const HOST_AND_PORT = /^(\[[\da-f:.]+\]|\w[\w.-]*):(\d{1,5})$/i;
const LAST_PORT = 65535;

/** Other machines reach a service only when asked for. */
const DEFAULT_HOST = "127.0.0.1";

/** Where a service runs: `HOST:PORT`. */
export function parseAddress(text: string): Address {
  const address = split(text);
  if (address && address.port > 0) return address;
  throw invalidAddress(text);
}

/** Where to listen: `HOST:PORT`, `:PORT` or `PORT`. Port 0 picks a free one. */
export function parseListenAddress(text: string): Address {
  const address = split(text.replace(/^:?(?=\d+$)/, `${DEFAULT_HOST}:`));
  if (address) return address;
  throw invalidAddress(text);
}

/** The explicit scheme keeps a host that is called `unix` or `ipv4` a host. */
export function toTarget({ host, port }: Address): string {
  return `dns:${host}:${port}`;
}

export function withoutBrackets(host: string): string {
  return host.replace(/^\[(.*)\]$/, "$1");
}

/** Whether an IP address stays on this machine. A name is not looked up, and does not. */
export function isLoopbackAddress(address: string): boolean {
  const family = isIP(address);
  if (family === 0) return false;
  const loopback = new BlockList();
  loopback.addSubnet("127.0.0.0", 8);
  loopback.addAddress("::1", "ipv6");
  return loopback.check(address, family === 6 ? "ipv6" : "ipv4");
}

function split(text: string): Address | undefined {
  const match = HOST_AND_PORT.exec(text);
  if (!match || Number(match[2]) > LAST_PORT) return undefined;
  return { host: match[1], port: Number(match[2]) };
}

function invalidAddress(text: string): ColgenError {
  return new ColgenError(
    "invalid-input",
    `${quote(text)} is not an address: expected HOST:PORT, as in 127.0.0.1:50051`,
  );
}
