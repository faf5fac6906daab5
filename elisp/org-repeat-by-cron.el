;;; org-repeat-by-cron.el --- Repeat Org tasks by rules in English or cron  -*- lexical-binding: t; -*-

;; Author: The OrgCronBridge maintainers
;; Version: 2.2.0
;; Package-Requires: ((emacs "28.1"))
;; Keywords: calendar, outlines

;;; Commentary:

;; Org's repeaters cannot say "the last Friday of the month".  Turn on
;; `global-org-repeat-by-cron-mode', give a task a rule,
;;
;;     * TODO Send the invoices
;;     :PROPERTIES:
;;     :REPEAT_CRON: the last Friday of every month
;;     :END:
;;
;; and mark it done as usual: it comes back on the right date.
;;
;; The dates are worked out by the program org-cron-bridge, which is
;; started when first needed.  README.md is the way into the manual.

;;; Code:

(require 'org-repeat-by-cron-options)

;; The rest is loaded on need.  These serve where no package manager
;; has read the autoload cookies.
(pcase-dolist
    (`(,file ,interactive . ,functions)
     '(("check" t org-repeat-by-cron-check)
       ("check" nil org-repeat-by-cron-batch-check)
       ("complete" nil org-repeat-by-cron-on-done)
       ("dates" nil org-repeat-by-cron-next-time org-repeat-by-cron-diary
        diary-cron-date)
       ("describe" t org-repeat-by-cron-describe)
       ("describe" nil org-repeat-by-cron-streak)
       ("doctor" t org-repeat-by-cron-doctor)
       ("done" nil org-repeat-by-cron-done)
       ("install" t org-repeat-by-cron-install-server)
       ("list" t org-repeat-by-cron-list)
       ("menu" t org-repeat-by-cron-menu)
       ("occurrences" t org-repeat-by-cron-skip org-repeat-by-cron-move
        org-repeat-by-cron--pause org-repeat-by-cron--call-off org-repeat-by-cron--add-date)
       ("set" t org-repeat-by-cron-set org-repeat-by-cron-align org-repeat-by-cron-remove)
       ("sync" t org-repeat-by-cron-sync)
       ("sync-files" nil org-repeat-by-cron-batch-sync)))
  (dolist (function functions)
    (autoload function (concat "org-repeat-by-cron-" file) nil interactive)))

(declare-function org-repeat-by-cron--turn-off "org-repeat-by-cron-mode")
(declare-function org-repeat-by-cron--turn-on "org-repeat-by-cron-mode")
(declare-function org-repeat-by-cron--disconnect "org-repeat-by-cron-server")

;;;###autoload
(define-minor-mode global-org-repeat-by-cron-mode
  "Repeat Org tasks by the rule in their REPEAT_CRON property.
A task with a rule that is marked done comes back on the rule's
next date.  The agenda and the habit graph follow the rule too.

Use \\[org-repeat-by-cron-set] to write a rule with a preview, and
\\[org-repeat-by-cron-doctor] if something does not work."
  :global t
  :group 'org-repeat-by-cron
  (require 'org-repeat-by-cron-mode)
  ;; Every `org-todo' needs this, and must know if it was called as a command.
  (require 'org-repeat-by-cron-complete)
  (org-repeat-by-cron--turn-off)
  (cond (global-org-repeat-by-cron-mode (org-repeat-by-cron--turn-on))
        ((featurep 'org-repeat-by-cron-server) (org-repeat-by-cron--disconnect))))

;; The variable may have been set before this file was loaded, as
;; `use-package' does for :custom, and then nothing has turned the mode on.
(when global-org-repeat-by-cron-mode
  (global-org-repeat-by-cron-mode 1))

(provide 'org-repeat-by-cron)
;;; org-repeat-by-cron.el ends here
