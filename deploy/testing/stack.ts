/** What compose.yaml describes, running. Containers are named as in `pricing-2`. */
export interface Stack {
  /** The master's API, as this machine reaches it now. */
  address(): string;
  exec(
    container: string,
    command: string[],
  ): Promise<{ exitCode: number; output: string }>;
  /** By SIGTERM. Resolves once the container is healthy again. */
  restart(container: string): Promise<void>;
  kill(container: string): Promise<void>;
  stop(): Promise<void>;
}

export type Launcher = (variables: Record<string, string>) => Promise<Stack>;
