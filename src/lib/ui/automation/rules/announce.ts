/** Shows, says and plays what rules ask for. */
import type { Announcement, SOUNDS } from '../../../automation/rules/model';
import { toast } from '../../kit/toasts.svelte';

/** Each note's pitch in hertz, and its length in seconds. */
const TUNES: Record<(typeof SOUNDS)[number], [hertz: number, seconds: number][]> = {
  beep: [[880, 0.2]],
  chime: [
    [784, 0.2],
    [1047, 0.6],
  ],
  doorbell: [
    [659, 0.6],
    [523, 1],
  ],
  alarm: [880, 660, 880, 660, 880, 660].map((hertz) => [hertz, 0.3]),
};

let lastId = 0;
let audio: AudioContext | undefined;

function play(name: string): void {
  // Otherwise the browser would hold all such sounds back, and play them at the first click.
  if (!navigator.userActivation?.hasBeenActive)
    return toast('A rule wanted to play a sound. Click the page once to allow that.', 'warning');
  audio ??= new AudioContext();
  let at = audio.currentTime;
  for (const [frequency, seconds] of TUNES[name as keyof typeof TUNES]) {
    const [tone, volume] = [new OscillatorNode(audio, { frequency }), new GainNode(audio)];
    volume.gain.setValueAtTime(0.3, at).exponentialRampToValueAtTime(0.001, at + seconds);
    tone.connect(volume).connect(audio.destination);
    tone.start(at);
    tone.stop((at += seconds));
  }
}

function announce({ kind, text, rule }: Announcement): void {
  if (kind === 'sound') return play(text);
  if (kind === 'say') window.speechSynthesis?.speak(new SpeechSynthesisUtterance(text));
  const title = kind === 'stopped' ? `“${rule}” was stopped` : rule;
  toast(`${title}: ${text}`, kind === 'stopped' ? 'danger' : 'info');
  if (kind === 'say' || window.Notification?.permission !== 'granted') return;
  // The toast has told it already, where the system won't.
  navigator.serviceWorker?.ready.then((worker) => worker.showNotification(title, { body: text })).catch(() => {});
}

export function announceNew(announcements: (Announcement & { id: number })[]): void {
  for (const announcement of announcements.filter(({ id }) => id > lastId)) {
    lastId = announcement.id;
    announce(announcement);
  }
}
