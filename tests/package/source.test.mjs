// Installs from source. Both share the checkout's target folder, so that little is compiled anew.

import { cpSync, existsSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { pathToFileURL } from 'node:url';
import { root } from '../../scripts/process.mjs';
import { targetFolder } from '../../scripts/stamp.mjs';
import { Project } from './project.mjs';

const env = { CARGO_TARGET_DIR: targetFolder };
const [fromGit, fromCargo, repository] = [new Project(), new Project(), new Project()];

test('npm installs from a git URL', () => {
  // A repository of the files as they are now, committed or not.
  const list = ['-C', root, 'ls-files', '-z', '--cached', '--others', '--exclude-standard'];
  for (const name of repository.run('git', list).split('\0')) {
    if (name && existsSync(join(root, name))) cpSync(join(root, name), repository.path(name));
  }
  const author = ['-c', 'user.name=test', '-c', 'user.email=test@example.invalid'];
  for (const args of [['init'], ['add', '.'], ['commit', '--no-gpg-sign', '-m', 'All']]) {
    repository.run('git', [...author, ...args]);
  }
  const url = `git+${pathToFileURL(repository.folder)}`;
  fromGit.run('npm', ['install', '--prefer-offline', '--no-audit', '--no-fund', url], { env });
  fromGit.assertCommandWorks('npx', '--no', 'xsift');
  const program = `import { open } from 'xsift';
    process.exitCode = (await (await open('list.xsift')).count('//item')) === 2 ? 0 : 1;`;
  fromGit.run(process.execPath, ['--input-type=module', '--eval', program]);
});

test('cargo installs from the checkout', () => {
  const args = ['install', '--locked', '--path', '.', '--root', fromCargo.folder];
  fromCargo.run('cargo', args, { cwd: root, env });
  fromCargo.assertCommandWorks(fromCargo.path('bin/xsift'));
});
