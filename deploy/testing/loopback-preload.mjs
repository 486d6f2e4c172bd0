// Loaded before colgen, in each of its threads, to stand in for a container's network:
// "every address" is one loopback address, and the only names are those of the deployment.
import dns from "node:dns";
import { syncBuiltinESMExports } from "node:module";
import net from "node:net";
import { nextTick } from "node:process";

const { address: own, hosts } = JSON.parse(process.env.LOOPBACK_NETWORK);

const { listen } = net.Server.prototype;
net.Server.prototype.listen = function (first, ...rest) {
  // The path of a Unix socket.
  if (typeof first === "string") return listen.call(this, first, ...rest);
  const options = typeof first === "object" ? first : { port: first, host: rest[0] };
  if (options.host !== "0.0.0.0") {
    throw new Error(`other containers could not reach ${options.host}:${options.port}`);
  }
  const callbacks = rest.filter((argument) => typeof argument === "function");
  return listen.call(this, { ...options, host: own }, ...callbacks);
};

function lookUp(name) {
  const addresses = net.isIPv4(name) ? [name] : { ...hosts, localhost: [own] }[name];
  if (addresses) return addresses.map((address) => ({ address, family: 4 }));
  throw Object.assign(new Error(`getaddrinfo ENOTFOUND ${name}`), { code: "ENOTFOUND" });
}

dns.promises.lookup = async (name, options) =>
  options?.all ? lookUp(name) : lookUp(name)[0];

dns.lookup = (name, options, callback = options) => {
  dns.promises.lookup(name, options).then(
    (found) =>
      options?.all
        ? nextTick(callback, null, found)
        : nextTick(callback, null, found.address, found.family),
    (error) => nextTick(callback, error),
  );
};
syncBuiltinESMExports();
