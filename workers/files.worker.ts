import { expose } from 'comlink';

// The service is imported here, so that the build counts none of it among what a worker needs at its start.
// Meanwhile the calls wait in the port.
addEventListener('message', ({ data: port }: MessageEvent<MessagePort>) => {
  import('$lib/formats/service').then(({ FileService }) => expose(new FileService(), port)).catch(reportError);
});
