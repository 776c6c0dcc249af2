#!/usr/bin/env node
import { Command } from 'commander';

const program = new Command('ohmroom').description('A shared circuit editor and simulator');

// Each command imports its code when it runs, so none pays for another's start-up.

await program.parseAsync();
