import { addBatchOf } from '../device';
import { Behaviour } from './behaviour';
import { Bipolar } from './bipolar';
import { Capacitor } from './capacitor';
import { Diode } from './diode';
import { Branch, Gain } from './gain';
import { Coupling, Inductor } from './inductor';
import { JunctionFet } from './junction-fet';
import { Line } from './line';
import { Mosfet } from './mosfet/mosfet';
import { Resistor } from './resistor';
import { Source } from './source';
import { Switch } from './switch';

/** Each name is also the name of the device's record. */
export enum Kind {
  Resistor,
  Capacitor,
  Inductor,
  Coupling,
  Branch,
  Gain,
  Source,
  Diode,
  Bipolar,
  JunctionFet,
  Mosfet,
  Switch,
  Behaviour,
  Line,
}

/** Hands the solver `count` devices that start at `first`. Their noise powers will be written from `noise` on. */
export function addBatch(kind: Kind, first: usize, count: i32, noise: usize): void {
  if (kind === Kind.Resistor) addBatchOf<Resistor>(first, count, noise);
  if (kind === Kind.Capacitor) addBatchOf<Capacitor>(first, count, noise);
  if (kind === Kind.Inductor) addBatchOf<Inductor>(first, count, noise);
  if (kind === Kind.Coupling) addBatchOf<Coupling>(first, count, noise);
  if (kind === Kind.Branch) addBatchOf<Branch>(first, count, noise);
  if (kind === Kind.Gain) addBatchOf<Gain>(first, count, noise);
  if (kind === Kind.Source) addBatchOf<Source>(first, count, noise);
  if (kind === Kind.Diode) addBatchOf<Diode>(first, count, noise);
  if (kind === Kind.Bipolar) addBatchOf<Bipolar>(first, count, noise);
  if (kind === Kind.JunctionFet) addBatchOf<JunctionFet>(first, count, noise);
  if (kind === Kind.Mosfet) addBatchOf<Mosfet>(first, count, noise);
  if (kind === Kind.Switch) addBatchOf<Switch>(first, count, noise);
  if (kind === Kind.Behaviour) addBatchOf<Behaviour>(first, count, noise);
  if (kind === Kind.Line) addBatchOf<Line>(first, count, noise);
}
