#!/usr/bin/env node
import { Command } from 'commander';
import { addLocalCommands } from './local-commands.ts';
import { addSiteCommands } from './site-commands.ts';

const program = new Command('edgefold').description('Renders a folder of content on Cloudflare Workers.');
addLocalCommands(program);
addSiteCommands(program);
await program.parseAsync();
