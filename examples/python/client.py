"""Solves a problem file on a colgen master, streamed or as a job. See README.md."""

import argparse
import os
import sys
import time
import uuid
from pathlib import Path

import grpc
from google.protobuf import descriptor_pb2, json_format, message_factory

SERVICE = "colgen.v1.SolverService"
CALL_SECONDS = 30
# Together these outlast a master's restart.
RETRIES = 60
RETRY_SECONDS = 2


class Solver:
    """SolverService, with messages made from a descriptor set of proto/."""

    def __init__(self, channel, contract, token):
        files = descriptor_pb2.FileDescriptorSet.FromString(contract).file
        self._messages = message_factory.GetMessages(files)
        self._channel = channel
        self._metadata = [("authorization", f"Bearer {token}")] if token else []

    def call(self, method, **fields):
        return self._start(self._channel.unary_unary, method, fields, CALL_SECONDS)

    def stream(self, method, **fields):
        return self._start(self._channel.unary_stream, method, fields, None)

    def _start(self, kind, method, fields, timeout):
        request = self._messages[f"colgen.v1.{method}Request"]
        response = self._messages[f"colgen.v1.{method}Response"]
        send = kind(f"/{SERVICE}/{method}", request.SerializeToString, response.FromString)
        return send(request(**fields), metadata=self._metadata, timeout=timeout)


def solve(solver, request):
    """The solve lasts only as long as this call."""
    for response in solver.stream("Solve", **request):
        kind = response.WhichOneof("event")
        if kind in ("result", "transit_result"):
            return getattr(response, kind)
        if kind in ("plan", "transit_plan"):
            tell(f"a plan at {getattr(response, kind).cost:g}")
        elif kind in ("warning", "assumption"):
            tell(f"{kind}: {getattr(response, kind)}")
    sys.exit("the stream ended with no result")


def run_job(solver, request, key):
    """The job outlives this client and its master. The key makes a second submission harmless."""
    job_id = retrying(lambda: solver.call("SubmitJob", idempotency_key=key, **request)).id

    def watch():
        for response in solver.stream("WatchJob", id=job_id):
            job = response.job
            best = f", at {job.cost:g}" if job.HasField("cost") else ""
            tell(f"job {job_id} is {job.state}{best}")
        return job

    job = retrying(watch)
    if job.state != "completed":
        sys.exit(f"job {job_id} is {job.state}: {job.reason}")
    return getattr(job, job.WhichOneof("outcome"))


def retrying(action):
    for _ in range(RETRIES):
        try:
            return action()
        except grpc.RpcError as error:
            if error.code() != grpc.StatusCode.UNAVAILABLE:
                raise
            tell(f"trying again: {error.details()}")
            time.sleep(RETRY_SECONDS)
    return action()


def open_channel(args):
    options = [
        # A large result passes gRPC's default of 4 MB.
        ("grpc.max_receive_message_length", -1),
        # By default the wait grows to two minutes, and would use up the retries.
        ("grpc.max_reconnect_backoff_ms", 1000 * RETRY_SECONDS),
        # A proxy that is set for the web seldom reaches a cluster.
        ("grpc.enable_http_proxy", 0),
    ]
    if not (args.tls or args.tls_ca or args.tls_cert):
        return grpc.insecure_channel(args.server, options)
    if args.tls_server_name:
        options.append(("grpc.ssl_target_name_override", args.tls_server_name))
    pems = [path and path.read_bytes() for path in (args.tls_ca, args.tls_key, args.tls_cert)]
    return grpc.secure_channel(args.server, grpc.ssl_channel_credentials(*pems), options)


def tell(line):
    print(line, file=sys.stderr)


def parse_arguments():
    parser = argparse.ArgumentParser(description=__doc__, epilog="The token is COLGEN_TOKEN.")
    parser.add_argument("command", choices=["solve", "job"])
    parser.add_argument("file", type=Path, help="a JSON, Solomon or VRPLIB problem")
    parser.add_argument("--contract", type=Path, default="colgen.binpb")
    parser.add_argument("--server", default="127.0.0.1:50051")
    parser.add_argument("--time-limit", type=float, default=60)
    parser.add_argument("--idempotency-key", default=str(uuid.uuid4()))
    parser.add_argument("--tls", action="store_true", help="trust the public authorities")
    parser.add_argument("--tls-ca", type=Path, help="trust this authority")
    parser.add_argument("--tls-cert", type=Path, help="with --tls-key, for mutual TLS")
    parser.add_argument("--tls-key", type=Path)
    parser.add_argument("--tls-server-name", help="the name in the master's certificate")
    args = parser.parse_args()
    if bool(args.tls_cert) != bool(args.tls_key):
        parser.error("--tls-cert and --tls-key go together")
    return args


def main():
    args = parse_arguments()
    request = {
        "file": {"name": args.file.name, "content": args.file.read_bytes()},
        "settings": {"time_limit": args.time_limit},
    }
    with open_channel(args) as channel:
        solver = Solver(channel, args.contract.read_bytes(), os.environ.get("COLGEN_TOKEN"))
        if args.command == "solve":
            result = solve(solver, request)
        else:
            result = run_job(solver, request, args.idempotency_key)
    print(json_format.MessageToJson(result))


if __name__ == "__main__":
    try:
        main()
    except grpc.RpcError as error:
        sys.exit(f"{error.code().name}: {error.details()}")
    except OSError as error:
        sys.exit(str(error))
