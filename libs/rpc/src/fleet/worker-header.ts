/** A response header that is the same on all of one worker's streams, so that a worker with two addresses counts once. */
export const WORKER_HEADER = "colgen-worker";
