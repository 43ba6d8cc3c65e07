import { launch } from '$lib/ui/client';
import { resumeOnDevices } from '$lib/ui/shell/resume';

launch();
resumeOnDevices();
