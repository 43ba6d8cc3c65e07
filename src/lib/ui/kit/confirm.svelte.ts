export interface Question {
  title: string;
  message?: string;
  /** The verb on the button that says yes. */
  action?: string;
  danger?: boolean;
  /** A word that must be typed first, for what can't be undone. */
  typed?: string;
}

class Questions {
  open = $state.raw<(Question & { answer(yes: boolean): void })[]>([]);
}

export const questions = new Questions();

/** Asks in a dialog. Closing it is a no. */
export function confirm(question: Question): Promise<boolean> {
  return new Promise((resolve) => {
    const asked = {
      ...question,
      answer(yes: boolean): void {
        questions.open = questions.open.filter((other) => other !== asked);
        resolve(yes);
      },
    };
    questions.open = [...questions.open, asked];
  });
}
