export * as audioTranscript from './audio-transcript.js';
export * as autoplayAudio from './autoplay-audio.js';
export * as autoplayAudioControl from './autoplay-audio-control.js';
export * as autoplayAudioShort from './autoplay-audio-short.js';
export * as movingElement from './moving-element.js';
export * as videoCaptions from './video-captions.js';
export * as videoDescription from './video-description.js';
