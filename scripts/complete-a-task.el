;;; complete-a-task.el --- Complete a task through another platform's program  -*- lexical-binding: t; -*-

;;; Commentary:

;; Run by scripts/test-dist, with the package installed.

;;; Code:

(require 'org)
(require 'org-repeat-by-cron)
(require 'org-repeat-by-cron-server)

(setq org-repeat-by-cron-program (getenv "TEST_PROGRAM")
      org-repeat-by-cron--timeout 60    ; An emulator starts slowly.
      system-time-locale "C")
(global-org-repeat-by-cron-mode 1)

(with-temp-buffer
  (save-excursion (insert "* TODO Task\n:PROPERTIES:\n:REPEAT_CRON: “0 9 1 1 * 2999”\n:END:\n"))
  (org-mode)
  (org-todo 'done)
  (unless (string-prefix-p "* TODO Task\nSCHEDULED: <2999-01-01 Tue 09:00>" (buffer-string))
    (error "The task did not come back:\n%s" (buffer-string)))
  (message "A task was completed from Emacs, and came back"))

;;; complete-a-task.el ends here
