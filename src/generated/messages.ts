// Made from locales/en.json by `npm run generate`.
export type Messages = {
  "loading": string;
  "needsScripts": string;
  "actions": string;
  "add": string;
  "cancel": string;
  "close": string;
  "continue": string;
  "copied": string;
  "copy": string;
  "create": string;
  "created": string;
  "description": string;
  "details": string;
  "done": string;
  "download": string;
  "edit": string;
  "email": string;
  "lastUsed": string;
  "name": string;
  "never": string;
  "next": string;
  "none": string;
  "nothingFound": string;
  "page": (number: number) => string;
  "password": string;
  "previous": string;
  "remove": string;
  "removeNamed": (name: string) => string;
  "rename": string;
  "retry": string;
  "reveal": string;
  "save": string;
  "saved": string;
  "search": string;
  "searchForMore": string;
  "sections": string;
  "signOut": string;
  "status": string;
  "when": string;
  "outage": string;
  "notFound": {
    "title": string;
    "lead": string;
  };
  "noTenant": {
    "title": string;
    "lead": string;
  };
  "broken": {
    "title": string;
    "lead": string;
    "reload": string;
  };
  "errors": {
    "byCode": {
      "ACCOUNT_DISABLED": string;
      "ACCOUNT_LOCKED": string;
      "INTERNAL": string;
      "INVALID_TOKEN": string;
      "UNAUTHENTICATED": string;
      "UNAVAILABLE": string;
    };
    "choose": string;
    "stale": string;
    "unexpected": string;
    "wait": (minutes: number) => string;
    "ofApi": {
      "CONFLICT": string;
      "DEVICE_NOT_TRUSTED": string;
      "FORBIDDEN": string;
      "INVALID_CODE": string;
      "INVALID_CREDENTIALS": string;
      "INVALID_INPUT": string;
      "INVALID_PROOF": string;
      "LAST_ADMINISTRATOR": string;
      "LAST_FACTOR": string;
      "LIMIT_EXCEEDED": string;
      "METHOD_NOT_ALLOWED": string;
      "NOT_FOUND": string;
      "PASSWORD_BREACHED": string;
      "PASSWORD_REUSED": string;
      "PASSWORD_TOO_LONG": string;
      "PASSWORD_TOO_SHORT": string;
      "PROVISIONING_FAILED": string;
      "QUOTA_EXCEEDED": string;
      "RATE_LIMITED": string;
      "READ_ONLY": string;
      "REGISTRATION_CLOSED": string;
      "STEP_UP_REQUIRED": string;
    };
    "badEmail": string;
    "notYourPassword": string;
  };
  "signIn": {
    "title": string;
    "submit": {
      "password": string;
      "magic_link": string;
      "sso": string;
    };
    "switchTo": {
      "password": string;
      "magic_link": string;
    };
    "withPasskey": string;
    "continueWith": (provider: string) => string;
    "or": string;
    "forgot": string;
    "newHere": string;
    "back": string;
    "ended": string;
    "failed": string;
    "checkMail": string;
    "linkSent": (email: string) => string;
    "ssoRequired": string;
    "noProvider": string;
    "signedInAs": (email: string) => string;
    "continueAs": (name: string) => string;
    "otherAccount": string;
    "badRequest": string;
    "badRedirect": string;
    "badChallenge": string;
    "newPassword": string;
    "savePassword": string;
    "passwordHint": (length: number) => string;
  };
  "consent": {
    "title": (application: string) => string;
    "unchecked": string;
    "publisher": (host: string) => string;
    "usesApi": (api: string) => string;
    "lasts": string;
    "returnsTo": (place: string) => string;
    "allow": string;
    "deny": string;
    "scopes": {
      "openid": string;
      "profile": string;
      "email": string;
      "phone": string;
      "groups": string;
      "roles": string;
      "offline_access": string;
    };
  };
  "oauth": {
    "refused": {
      "title": string;
      "lead": string;
    };
    "unavailable": {
      "title": string;
      "lead": string;
    };
    "unvouched": string;
    "goOn": (host: string) => string;
    "signedOut": {
      "title": string;
      "lead": string;
    };
    "confirmSignOut": {
      "title": string;
      "lead": string;
      "stay": string;
    };
  };
  "signUp": {
    "title": string;
    "submit": string;
    "sent": (email: string) => string;
    "closed": {
      "title": string;
      "lead": string;
    };
  };
  "forgot": {
    "title": string;
    "lead": string;
    "submit": string;
    "sent": (email: string) => string;
  };
  "setUp": {
    "title": string;
    "lead": string;
    "code": string;
    "have": string;
    "orUsername": string;
    "preferPasskey": string;
    "preferPassword": string;
  };
  "links": {
    "spent": string;
    "verify": {
      "title": string;
      "lead": string;
      "submit": string;
      "spent": string;
      "done": {
        "title": string;
        "lead": string;
      };
    };
    "reset": {
      "title": string;
      "lead": string;
      "submit": string;
      "spent": string;
      "done": {
        "title": string;
        "lead": string;
      };
    };
    "magic": {
      "title": string;
      "lead": string;
      "submit": string;
      "spent": string;
    };
    "invitation": {
      "title": string;
      "lead": string;
      "submit": string;
      "spent": string;
      "from": (sender: string) => string;
    };
  };
  "challenges": {
    "MFA": {
      "title": string;
      "lead": string;
    };
    "MFA_ENROLLMENT": {
      "title": string;
      "lead": string;
    };
    "PASSWORD_CHANGE": {
      "title": string;
      "lead": string;
    };
    "recoveryCode": string;
    "useApp": string;
    "usePasskey": string;
    "useRecoveryCode": string;
    "startOver": string;
  };
  "stepUp": {
    "title": string;
    "lead": string;
    "again": string;
  };
  "passkeys": {
    "failed": string;
    "known": string;
  };
  "sso": {
    "cannotStart": string;
    "notOurs": string;
    "refused": string;
    "tooLate": string;
    "link": string;
    "linked": string;
    "linkTitle": (provider: string) => string;
    "linkOwn": (values: { theirs: string; ours: string }) => string;
    "linkByMail": (email: string) => string;
    "linkFromAccount": string;
    "sendCode": string;
    "codeSent": (email: string) => string;
    "mailedCode": string;
    "linksTitle": string;
    "noLinks": string;
    "provider": string;
    "retired": string;
    "unlink": {
      "label": string;
      "title": (name: string) => string;
      "consequence": string;
      "done": string;
    };
    "errors": {
      "invalid_response": string;
      "start_again": string;
      "access_denied": string;
      "provider_unavailable": string;
      "connection_inactive": string;
      "account_disabled": string;
      "account_locked": string;
      "quota_exceeded": string;
      "temporarily_unavailable": string;
    };
  };
  "account": {
    "title": string;
    "profile": string;
    "managed": string;
    "signingIn": string;
    "changeEmail": string;
    "newEmail": string;
    "emailHint": string;
    "sendLink": string;
    "emailSent": string;
    "currentPassword": string;
    "changePassword": string;
    "passwordLead": string;
    "passwordChanged": string;
    "noPassword": string;
    "setPassword": string;
    "resetSent": string;
    "data": string;
    "dataLead": string;
    "export": string;
    "erase": {
      "label": string;
      "title": string;
      "consequence": string;
      "done": string;
    };
    "console": string;
    "language": string;
    "languageLead": string;
    "automatic": string;
    "saveLanguage": string;
  };
  "launcher": {
    "title": string;
    "ready": string;
    "lead": string;
  };
  "look": {
    "terms": string;
    "privacy": string;
    "help": string;
  };
  "root": {
    "title": string;
    "lead": string;
    "organisation": string;
    "hint": string;
    "unknown": string;
  };
  "factors": {
    "title": string;
    "lead": string;
    "factor": string;
    "none": string;
    "kinds": {
      "totp": string;
      "passkey": string;
      "recovery_code": string;
    };
    "addPasskey": string;
    "passkeyAdded": string;
    "setUpApp": string;
    "replaceApp": string;
    "outdatedApp": string;
    "outdatedPasskey": (name: string) => string;
    "appAdded": string;
    "scan": string;
    "qrCode": string;
    "orType": string;
    "code": string;
    "confirm": string;
    "codesTitle": string;
    "keepCodes": string;
    "codesKept": string;
    "codesLeft": (count: number) => string;
    "regenerate": {
      "label": string;
      "title": string;
      "consequence": string;
      "done": string;
    };
    "remove": {
      "label": string;
      "title": (name: string) => string;
      "consequence": string;
      "done": string;
    };
  };
  "deviceGrant": {
    "title": string;
    "lead": string;
    "code": string;
    "wrongCode": string;
    "warning": (code: string) => string;
    "outcomes": {
      "allowed": {
        "title": string;
        "lead": string;
      };
      "denied": {
        "title": string;
        "lead": string;
      };
      "notAdmitted": {
        "title": string;
        "lead": string;
      };
      "expired": {
        "title": string;
        "lead": string;
      };
    };
  };
  "connected": {
    "title": string;
    "application": string;
    "since": string;
    "disconnect": {
      "label": string;
      "title": (name: string) => string;
      "consequence": string;
      "done": string;
    };
  };
  "sessions": {
    "title": string;
    "lead": string;
    "none": string;
    "browser": string;
    "browserOn": (values: { browser: string; system: string }) => string;
    "unknownBrowser": string;
    "began": string;
    "active": string;
    "current": string;
    "end": string;
    "ended": string;
    "endOthers": {
      "label": string;
      "title": string;
      "consequence": string;
      "done": string;
    };
    "endAll": {
      "label": string;
      "title": string;
      "consequence": string;
      "done": string;
    };
  };
  "devices": {
    "title": string;
    "lead": string;
    "ownLead": string;
    "none": string;
    "device": string;
    "unnamed": string;
    "offline": string;
    "trusted": string;
    "untrusted": string;
    "lastSeen": string;
    "trust": string;
    "nowTrusted": string;
    "distrust": {
      "label": string;
      "title": (name: string) => string;
      "consequence": string;
      "done": string;
    };
    "revoke": {
      "label": string;
      "title": (name: string) => string;
      "consequence": string;
      "done": string;
    };
  };
  "mail": {
    "ignoreIfUnasked": string;
    "actIfUnknown": string;
    "signIn": string;
    "choosePasswordAction": string;
    "signUp": {
      "subject": (tenant: string) => string;
      "body": (tenant: string) => string;
      "action": string;
    };
    "addressInUse": {
      "subject": (tenant: string) => string;
      "body": (tenant: string) => string;
      "advice": string;
    };
    "reset": {
      "subject": (tenant: string) => string;
      "body": (tenant: string) => string;
      "action": string;
    };
    "choosePassword": {
      "subject": (tenant: string) => string;
      "body": (tenant: string) => string;
      "advice": string;
    };
    "passwordExpired": {
      "subject": (tenant: string) => string;
      "body": (tenant: string) => string;
      "advice": string;
      "action": string;
    };
    "passwordChanged": {
      "subject": (tenant: string) => string;
      "body": (tenant: string) => string;
      "footnote": string;
    };
    "newAddress": {
      "subject": (tenant: string) => string;
      "body": (tenant: string) => string;
      "action": string;
    };
    "addressChanged": {
      "subject": (tenant: string) => string;
      "body": (values: { tenant: string; address: string }) => string;
    };
    "magicLink": {
      "subject": (tenant: string) => string;
      "body": (values: { tenant: string; minutes: number }) => string;
    };
    "setupCode": {
      "subject": (tenant: string) => string;
      "body": string;
    };
    "invitation": {
      "subject": (tenant: string) => string;
      "from": (sender: string) => string;
      "withLink": (values: { tenant: string; days: number }) => string;
      "withSso": (tenant: string) => string;
    };
    "reminder": {
      "subject": (tenant: string) => string;
      "body": (tenant: string) => string;
      "withPassword": string;
      "withoutPassword": string;
    };
    "factorAdded": {
      "totp": {
        "subject": (tenant: string) => string;
        "body": (tenant: string) => string;
      };
      "passkey": {
        "subject": (tenant: string) => string;
        "body": (tenant: string) => string;
      };
      "recovery_code": {
        "subject": (tenant: string) => string;
        "body": (tenant: string) => string;
      };
    };
    "factorRemoved": {
      "totp": {
        "subject": (tenant: string) => string;
        "body": (tenant: string) => string;
      };
      "passkey": {
        "subject": (tenant: string) => string;
        "body": (tenant: string) => string;
      };
      "recovery_code": {
        "subject": (tenant: string) => string;
        "body": (tenant: string) => string;
      };
    };
    "recoveryCodeUsed": {
      "subject": (tenant: string) => string;
      "body": (tenant: string) => string;
      "advice": string;
    };
    "factorsReset": {
      "subject": (tenant: string) => string;
      "body": (tenant: string) => string;
      "footnote": string;
    };
    "factorsLost": {
      "subject": (tenant: string) => string;
      "body": (tenant: string) => string;
      "advice": string;
      "footnote": string;
    };
    "keyCreated": {
      "subject": (tenant: string) => string;
      "body": (values: { tenant: string; scopes: string }) => string;
    };
    "device": {
      "registered": {
        "subject": (tenant: string) => string;
        "body": (values: { name: string; tenant: string }) => string;
      };
      "trusted": {
        "subject": (tenant: string) => string;
        "body": (values: { name: string; tenant: string }) => string;
      };
      "distrusted": {
        "subject": (tenant: string) => string;
        "body": (values: { name: string; tenant: string }) => string;
      };
      "offline": {
        "subject": (tenant: string) => string;
        "body": (values: { name: string; tenant: string }) => string;
      };
      "revoked": {
        "subject": (tenant: string) => string;
        "body": (values: { name: string; tenant: string }) => string;
      };
    };
    "linkCode": {
      "subject": (tenant: string) => string;
      "body": (values: { tenant: string; provider: string }) => string;
      "warning": string;
    };
    "linked": {
      "subject": (tenant: string) => string;
      "body": (provider: string) => string;
      "warning": string;
    };
  };
};
