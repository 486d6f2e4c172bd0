/** Input past these is refused with the code `too-large`. */
export const LIMITS = {
  customers: 5000,
  /** Each depot adds a row and a column to every matrix, as a customer does. */
  depots: 1000,
  /** Enough to list a vehicle of its own for every customer. */
  vehicleTypes: 5000,
  trips: 5000,
  /** As for routing, a matrix at the limit is 200 MB. */
  places: 5000,
  /** Of all trips together: 40 a trip at the limit, where a relief point or two is usual. */
  stops: 200_000,
  /** Each is a pricing problem of its own. */
  dutyTypes: 100,
  inputBytes: 256 * 1024 * 1024,
} as const;

/** Doubles hold whole numbers exactly up to 9e15; past that, sums drop small terms. */
export const LARGEST_NUMBER = 1e15;

/** Counts cross the wire as 32-bit integers. */
export const LARGEST_COUNT = 2 ** 31 - 1;

/** Of problem and result JSON. */
export const FORMAT_VERSION = 1;
