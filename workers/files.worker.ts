import { expose } from 'comlink';
import { FileService } from '$lib/formats/service';

expose(new FileService());
