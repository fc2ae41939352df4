import { findProgram } from './programs.js';

const program = findProgram('chromium', 'chromium-browser', 'google-chrome');

export const lacksBrowser = program.isSkipped;

export async function launchBrowser() {
  const { chromium } = await import('playwright-core');
  return chromium.launch({ executablePath: program.path(), args: ['--disable-gpu', '--disable-quic'] });
}
