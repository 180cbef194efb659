// A user's project in a folder outside the checkout, with the package installed from its tarball.

import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import * as fs from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { after } from 'node:test';
import { root } from '../../scripts/process.mjs';

export const XML = '<list><item>Salt</item><item>Pepper</item></list>';

/** Without the settings that the `npm test` around us has put in the environment. */
export const environment = Object.fromEntries(
  Object.entries(process.env).filter(
    ([name]) => !/^(npm_(package|lifecycle|command|config_local_prefix)|NODE_TEST)/.test(name),
  ),
);

export class Project {
  folder = fs.realpathSync(fs.mkdtempSync(join(tmpdir(), 'xsift-project-')));

  constructor() {
    after(() => fs.rmSync(this.folder, { recursive: true }));
    this.write({ 'package.json': '{ "private": true, "type": "module" }', 'list.xml': XML });
  }

  path(name) {
    return join(this.folder, name);
  }

  write(files) {
    for (const [name, content] of Object.entries(files)) {
      fs.mkdirSync(dirname(this.path(name)), { recursive: true });
      fs.writeFileSync(this.path(name), content);
    }
  }

  /** What the program prints. It must succeed. */
  run(program, args, { env, ...options } = {}) {
    const usual = { cwd: this.folder, encoding: 'utf8', stdio: 'pipe' };
    return execFileSync(program, args, { ...usual, env: { ...environment, ...env }, ...options });
  }

  /** Returns the tarball's path. */
  installPacked() {
    const packed = this.run('npm', ['pack', '--silent', '--ignore-scripts', root]);
    const tarball = this.path(packed.trim().split('\n').at(-1));
    this.run('npm', ['install', '--offline', '--no-audit', '--no-fund', tarball]);
    return tarball;
  }

  assertCommandWorks(program, ...first) {
    this.run(program, [...first, 'build', 'list.xml', '-o', 'list.xsift']);
    const found = this.run(program, [...first, 'query', 'list.xsift', '//item[2]']);
    assert.equal(found, '<item>Pepper</item>\n');
  }
}
