import { expose } from 'comlink';
import { liveService } from '../live/live-service.ts';
import { analysisService } from './analysis-service.ts';

const service = { ...analysisService, ...liveService };

export type SimulatorService = typeof service;

expose(service);
