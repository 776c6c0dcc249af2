import type {
  Action,
  AttemptView,
  ClassInfo,
  ReadyExercise,
  StoredExercise,
  TimelineEntry,
} from '../../schema/exercises/attempt.ts';
import type { Design } from '../../schema/exercises/design.ts';
import { BOARD_PATH, CLASS_PATH } from '../../schema/exercises/role.ts';
import { type CreatedCircuit, isToken } from '../../schema/sync/protocol.ts';
import { OUT_OF_REACH, request, SyncError, WRONG_LINK } from '../sync/api.ts';
import { creating } from '../sync/creating.ts';
import type { Link } from '../sync/links.ts';

export const classUrl = ({ id, key }: Link): string => `${location.origin}${CLASS_PATH}/${id}#${key}`;
export const boardPath = ({ id, key }: Link): string => `${BOARD_PATH}/${id}#${key}`;

export function withKey({ id, key }: Link, method: string = 'GET', body?: object): RequestInit {
  if (!isToken(id) || !isToken(key)) throw new SyncError('wrong-link', WRONG_LINK);
  return { method, headers: { authorization: `Bearer ${key}` }, body: body && JSON.stringify(body) };
}

async function ask<Answer>(
  about: 'exercises' | 'attempts',
  link: Link,
  method: string,
  path: string = '',
  body?: object,
): Promise<Answer> {
  return request(`/api/${about}/${link.id}${path}`, withKey(link, method, body), OUT_OF_REACH);
}

const ownerOf = ({ id, keys }: CreatedCircuit): Link => ({ id, key: keys.owner });

export const listReady = (): Promise<{ exercises: ReadyExercise[] }> => request('/api/exercises', {}, OUT_OF_REACH);
export const startReady = async (example: string): Promise<Link> =>
  ownerOf(await creating('/api/exercises', { method: 'POST', body: JSON.stringify({ example }) }));
export const copyExercise = async (link: Link): Promise<Link> =>
  ownerOf(await creating(`/api/exercises/${link.id}/copies`, withKey(link, 'POST')));

export const fetchExercise = (link: Link): Promise<StoredExercise> => ask('exercises', link, 'GET');
export const saveExercise = (link: Link, design: Design, revision: number): Promise<StoredExercise> =>
  ask('exercises', link, 'PUT', '', { design, revision });
export const renewClassLink = (link: Link): Promise<StoredExercise> => ask('exercises', link, 'POST', '/class-key');
export const instructorLink = (link: Link, attemptId: string): Promise<Link> =>
  ask('exercises', link, 'POST', `/attempts/${attemptId}/key`);

export async function fetchResults(link: Link): Promise<Blob> {
  const response = await fetch(`/api/exercises/${link.id}/results`, withKey(link)).catch(() => undefined);
  if (!response?.ok) throw new SyncError('offline', OUT_OF_REACH);
  return response.blob();
}

export const fetchClass = (link: Link): Promise<ClassInfo> => ask('exercises', link, 'GET', '/class');
export const enrol = (link: Link, name: string): Promise<Link> => ask('exercises', link, 'POST', '/attempts', { name });

export const sendAction = (link: Link, action: Action): Promise<AttemptView> =>
  ask('attempts', link, 'POST', '/actions', action);
export const fetchTimeline = (link: Link): Promise<{ timeline: TimelineEntry[] }> =>
  ask('attempts', link, 'GET', '/timeline');

/** Runs something that asks the server, and gives the sentence that says why it failed, or an empty one. */
export async function failureOf(action: () => Promise<unknown>, wrongLink?: string): Promise<string> {
  try {
    await action();
    return '';
  } catch (error) {
    if (!(error instanceof SyncError)) throw error;
    return (error.kind === 'wrong-link' && wrongLink) || error.message;
  }
}
