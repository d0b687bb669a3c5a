import type { DesktopBridge } from '../../engine/service/desktop-bridge.ts';

/** What the desktop app's preload script offers; nothing in a browser. */
export const desktop = (globalThis as { stemwiseDesktop?: DesktopBridge }).stemwiseDesktop;
