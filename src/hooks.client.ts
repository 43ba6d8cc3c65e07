import { launch } from '$lib/ui/client';

launch();
