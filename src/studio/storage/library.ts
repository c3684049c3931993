// The user's designs in IndexedDB. A record holds the design file's text, so it is read as any file is.
import { createStore, del, get, promisifyRequest, values, type UseStore } from 'idb-keyval';

export interface SavedDesign {
  id: string;
  name: string;
  text: string;
  savedAt: number;
  /** Rises with each save, so that a tab notices when another has saved since. */
  revision: number;
}

let opened: UseStore | undefined;
const store = () => (opened ??= createStore('modescope', 'designs'));

export const listDesigns = async () => (await values<SavedDesign>(store())).sort((a, b) => b.savedAt - a.savedAt);

export const loadDesign = async (id: string) => get<SavedDesign>(id, store());

export const deleteDesign = async (id: string) => del(id, store());

/** Writes the record unless another tab has saved over the revision before it. Returns whether it did. */
export async function saveUnlessChanged(record: SavedDesign): Promise<boolean> {
  return store()(
    'readwrite',
    (designs) =>
      new Promise<boolean>((resolve, reject) => {
        const request = designs.get(record.id);
        request.onerror = () => reject(request.error);
        request.onsuccess = () => {
          const stored = request.result as SavedDesign | undefined;
          if (stored && stored.revision !== record.revision - 1) return resolve(false);
          try {
            designs.put(record, record.id);
            promisifyRequest(designs.transaction).then(() => resolve(true), reject);
          } catch (error) {
            reject(error);
          }
        };
      }),
  );
}

export const newId = () => Array.from(crypto.getRandomValues(new Uint32Array(3)), (word) => word.toString(36)).join('');
