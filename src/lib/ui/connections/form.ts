import type { SystemSummary } from '../../session/types';

export interface FormProps {
  /** The connection that is being changed. Without it, the form adds one. */
  system?: SystemSummary;
  /** Call it once the connection is made. */
  ondone(): void;
}
