// Lets Pixi run under a content security policy that forbids generated code.
import 'pixi.js/unsafe-eval';
import './theme/base.css';
import { mount } from 'svelte';
import App from './app/App.svelte';
import { openFirstFile } from './document/open.ts';
import { loadPreferences } from './state/preferences.svelte.ts';
import { applyTheme, loadFonts } from './theme/theme.svelte.ts';
import { showError } from './ui/notices.svelte.ts';

addEventListener('unhandledrejection', (event) => {
  event.preventDefault();
  showError(event.reason);
});

applyTheme();
await Promise.all([loadPreferences(), loadFonts()]).catch(showError);
mount(App, { target: document.body });
await openFirstFile().catch(showError);
