// Runs API Extractor on an entry's built declarations.
import { Extractor, ExtractorConfig } from '@microsoft/api-extractor';
import { resolve } from 'node:path';

function extract(path, apiReport) {
  const entry = resolve(path);
  const silent = { default: { logLevel: 'none' } };
  const config = ExtractorConfig.prepare({
    packageJsonFullPath: resolve('package.json'),
    configObject: {
      projectFolder: resolve('.'),
      mainEntryPointFilePath: entry,
      newlineKind: 'lf',
      compiler: {
        overrideTsconfig: {
          compilerOptions: { target: 'es2022', module: 'nodenext', types: [], skipLibCheck: true },
          files: [entry],
        },
      },
      apiReport,
      messages: { extractorMessageReporting: silent, tsdocMessageReporting: silent },
    },
  });
  const messages = [];
  const { succeeded } = Extractor.invoke(config, {
    localBuild: true,
    messageCallback(message) {
      messages.push(message);
      message.handled = message.logLevel !== 'error';
    },
  });
  if (!succeeded) throw new Error(`API Extractor could not read ${path}.`);
  return messages;
}

/** Writes `api/NAME.api.md`. */
export function writeReport(path, name) {
  extract(path, {
    enabled: true,
    reportFileName: name,
    reportFolder: resolve('api'),
    reportTempFolder: resolve('node_modules/.cache/api'),
  });
}

/** The types that an entry's signatures name, and that it does not export. */
export function unexportedTypes(path) {
  return extract(path, { enabled: false })
    .filter(({ messageId }) => messageId === 'ae-forgotten-export')
    .map(({ text }) => /"(.*?)"/.exec(text)[1]);
}
