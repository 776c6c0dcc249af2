import type { Logger } from 'pino';
import type { Limits } from './limits.ts';
import type { Storage, UpdateStore } from './storage/storage.ts';

/** What every part of a running server may use. */
export interface Services {
  storage: Storage;
  log: Logger;
  limits: Limits;
}

export type RoomServices = Omit<Services, 'storage'> & { storage: UpdateStore };
