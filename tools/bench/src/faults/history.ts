import { query } from "@colgen/jobs/testing";

export interface Write {
  state: string;
  fence: number;
  bound: number | null;
}

/** A watcher may miss a write that the next one replaces, and a trigger cannot. */
export async function keepHistory(url: string): Promise<void> {
  await query(
    url,
    `CREATE TABLE public.history (id uuid, state text, fence integer, bound float8);
     CREATE FUNCTION public.remember() RETURNS trigger LANGUAGE plpgsql AS $$
     BEGIN
       INSERT INTO public.history VALUES (NEW.id, NEW.state, NEW.fence, NEW.bound);
       RETURN NULL;
     END $$;
     CREATE TRIGGER remember AFTER UPDATE ON colgen.job
       FOR EACH ROW EXECUTE FUNCTION public.remember();`,
  );
}

export async function writesTo(url: string, id: string): Promise<Write[]> {
  return (await query(url, "SELECT * FROM public.history WHERE id = $1", [
    id,
  ])) as Write[];
}

/** Every column of a job's row, as text. */
export async function recordOf(url: string, id: string): Promise<string> {
  return JSON.stringify(await query(url, "SELECT * FROM colgen.job WHERE id = $1", [id]));
}
