export const checklist = {
  checklist: {
    title: 'Get started',
    progress: (done: number, all: number): string => `${done} of ${all} steps are done.`,
    hide: 'Hide the checklist',
    done: 'Done',
    open: 'To do',
    steps: {
      look: { label: 'Choose your look', hint: 'For the sign-in pages and the mails.' },
      application: { label: 'Connect an application', hint: 'So that people can sign in to it.' },
      roles: { label: 'Give someone a role', hint: 'A role says what its holders may do.' },
      people: { label: 'Invite your team', hint: 'Or import them from a file.' },
      mfa: { label: 'Require a second factor', hint: 'For administrators at least.' },
      sso: { label: 'Set up single sign-on', hint: 'If you use Entra ID, Okta or Google.' },
    },
  },
};
