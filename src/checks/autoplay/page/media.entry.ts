import { delay } from '../../../engine/acting/wait.js';
import { hasName } from '../../../engine/aria/name.js';
import { roleOf, withRole } from '../../../engine/aria/role.js';
import { isUsable } from '../../../engine/content/media.js';
import { Page } from '../../../engine/dom/page.js';
import { hasOtherJob, MOST_TRIED, tryControls } from '../../../engine/acting/try-controls.js';

export interface Sound {
  /** `blocked`: the browser's autoplay policy kept it from starting. */
  state: 'silent' | 'plays' | 'blocked' | 'unknown';
  /** Of the whole resource. */
  duration: number;
  /** How long it sounds, given media fragments, silence and looping. */
  seconds: number;
}

const ENDLESS = 1e9;
const MOST_SECONDS_DECODED = 300;
/** Of full scale: about -50 dB. */
const AUDIBLE = 0.003;

async function started(media: HTMLMediaElement): Promise<void> {
  const settled = (): boolean =>
    media.error !== null ||
    media.networkState === media.NETWORK_NO_SOURCE ||
    (media.readyState >= media.HAVE_FUTURE_DATA && !media.paused) ||
    media.readyState === media.HAVE_ENOUGH_DATA;
  for (let waited = 0; waited < 3000 && !settled(); waited += 25) await delay(25);
}

/** The stretch that a media fragment such as `#t=8,10` selects. */
function fragmentOf(media: HTMLMediaElement, duration: number): [number, number] {
  const [, from, to] = /[#&]t=(?:npt:)?([\d:.]*)(?:,([\d:.]+))?/.exec(media.currentSrc) ?? [];
  const seconds = (time: string): number => time.split(':').reduce((sum, part) => sum * 60 + Number(part), 0);
  return [from ? seconds(from) : 0, to ? Math.min(seconds(to), duration) : duration];
}

/** From the first to the last audible sample in a stretch. Nothing where the file may not be read or decoded. */
async function audibleSeconds(media: HTMLMediaElement, from: number, to: number): Promise<number | undefined> {
  if (media.duration > MOST_SECONDS_DECODED || new URL(media.currentSrc).origin !== location.origin) return undefined;
  try {
    const bytes = await (
      await fetch(media.currentSrc, { cache: 'force-cache', signal: AbortSignal.timeout(5000) })
    ).arrayBuffer();
    const decoded = await new OfflineAudioContext(1, 1, 8000).decodeAudioData(bytes);
    const spans = [...Array(decoded.numberOfChannels).keys()].map((channel) => {
      const samples = decoded.getChannelData(channel).subarray(from * decoded.sampleRate, to * decoded.sampleRate);
      const isAudible = (sample: number): boolean => Math.abs(sample) > AUDIBLE;
      return (samples.findLastIndex(isAudible) - samples.findIndex(isAudible)) / decoded.sampleRate;
    });
    return Math.max(...spans);
  } catch {
    return undefined;
  }
}

/** Each browser has its own way to tell. */
function hasAudioTrack(media: HTMLMediaElement): boolean | undefined {
  const { mozHasAudio, audioTracks, webkitAudioDecodedByteCount } = media as {
    mozHasAudio?: boolean;
    audioTracks?: ArrayLike<unknown>;
    webkitAudioDecodedByteCount?: number;
  };
  if (media instanceof HTMLAudioElement) return true;
  return (
    mozHasAudio ??
    (audioTracks
      ? audioTracks.length > 0
      : webkitAudioDecodedByteCount === undefined
        ? undefined
        : webkitAudioDecodedByteCount > 0)
  );
}

export async function listenTo(element: Element): Promise<Sound> {
  const media = element as HTMLMediaElement;
  await started(media);
  const duration = Math.min(media.duration || 0, ENDLESS);
  if (media.readyState === media.HAVE_NOTHING) return { state: 'unknown', duration, seconds: 0 };
  const [from, to] = fragmentOf(media, duration);
  const hasTrack = hasAudioTrack(media);
  const heard = hasTrack === false ? 0 : await audibleSeconds(media, from, to);
  if (heard === 0 || media.volume === 0) return { state: 'silent', duration, seconds: 0 };
  const state =
    heard === undefined && !hasTrack ? 'unknown' : media.paused && media.played.length === 0 ? 'blocked' : 'plays';
  const stoppedEarly = media.paused && !media.ended && media.played.length > 0 && media.currentTime - from <= 3;
  return {
    state,
    duration,
    seconds: stoppedEarly ? media.currentTime - from : media.loop ? ENDLESS : (heard ?? to - from),
  };
}

/** `may`: some control that was not or cannot be tried might. */
export type Stoppable = 'yes' | 'may' | 'no';

/** Whether a control of the page's own silences the media. Without `press`, it only says whether any could. */
export async function stoppable(element: Element, press: boolean): Promise<Stoppable> {
  const media = element as HTMLMediaElement;
  const page = new Page();
  const place = page.nodeOf(media)?.index ?? 0;
  const controls = withRole(page, 'button', 'switch', 'checkbox', 'slider')
    .filter((control) => isUsable(control) && hasName(control) && !hasOtherJob(control))
    .sort((a, b) => Math.abs(a.index - place) - Math.abs(b.index - place));
  if (controls.length === 0) return 'no';
  if (press && media.ended) await media.play().catch(() => undefined);
  if (!press || media.paused) return 'may';

  const pressable = controls.filter((control) => roleOf(control) !== 'slider');
  const { volume } = media;
  const isSilent = (): boolean =>
    (media.paused && !media.ended) || media.muted || media.volume === 0 || !media.isConnected;
  let [stops, ranOut] = [false, false];
  await tryControls(
    pressable.map((control) => control.element),
    () => {
      [stops, ranOut] = [isSilent(), media.ended];
      return { done: stops || ranOut, undo: stops };
    },
  );
  if (stops && isSilent())
    void Object.assign(media, { muted: false, volume })
      .play()
      .catch(() => undefined);
  if (stops) return 'yes';
  return ranOut || controls.length > Math.min(pressable.length, MOST_TRIED) ? 'may' : 'no';
}
