;;; neighbours-test.el --- A command on one entry leaves the others' bytes  -*- lexical-binding: t; -*-

;;; Commentary:

;; A seeded property.  Each of the other entries is one that some command
;; would change if it were given it.  It is Wednesday 2026-03-04 at 10:00.

;;; Code:

(require 'fixture)
(require 'org-capture)

(defconst neighbours-test-entries
  (list (fixture-task "* * FRI")
        (fixture-task "Mondays at 9am" "SCHEDULED: <2026-03-04 Wed +1w>" ":REPEAT_UNTIL: 2026-06-30" "Body  ")
        (fixture-task "every other Tuesday" "SCHEDULED: <2026-02-24 Tue>" ":REPEAT_START: 2026-02-24" ":REPEAT_COUNT: 1")
        (fixture-task "L * *" "DEADLINE: <2026-02-28 Sat -3d>" ":REPEAT_DEADLINE: t" ":REPEAT_LEAD: 2d" ":repeat_skip: GB")
        (fixture-task "Fridays until June 30")
        (fixture-task "* * FIR" "SCHEDULED: <2026-03-02 Mon>")
        (fixture-task nil "SCHEDULED: <2026-02-25 Wed +1w>" ":REPEAT_SKIP: 2026-03-04")
        (fixture-task nil nil ":REPEAT_INTERVAL: 3d" ":REPEAT_ENDED: 2026-01-05 Mon")
        (fixture-task nil nil ":REPEAT_CORN: daily" ":REPEAT_COUNT: 3")
        (string-replace "TODO" "DONE" (fixture-task "* * MON" "CLOSED: [2026-03-02 Mon 18:00] SCHEDULED: <2026-03-02 Mon>"))
        (string-replace "TODO" "DONE" (fixture-task "* * MON" nil ":REPEAT_ENDED: 2026-01-05 Mon"))
        (string-replace "TODO " "" (fixture-task "* * WED" nil "<2026-01-07 Wed 19:00>" ""))
        "* TODO Task\n  SCHEDULED: <2026-03-01 Sun .+2d>\n\n\n"
        "* Task\n")
  "The kinds of entry.")

(defun neighbours-test-capture ()
  "Capture a task below the entry at point, with the whole file shown."
  (let* ((here (point-marker))
         (org-capture-templates
          `(("r" "" entry (function ,(lambda () (set-buffer (marker-buffer here)) (goto-char here)))
             ,(fixture-task "Fridays") :unnarrowed t :empty-lines-after 0)))
         (org-bookmark-names-plist nil))
    (org-capture nil "r")
    (org-capture-finalize)))

(defun neighbours-test-align-region ()
  "Align a region with just the entry at point in it."
  (let ((transient-mark-mode t))
    (push-mark (org-entry-end-position) t t)
    (org-repeat-by-cron-align)))

(defconst neighbours-test-commands
  '((org-todo 'done) (org-todo -1) (org-todo "TODO") (org-repeat-by-cron-done)
    (org-repeat-by-cron-set "every 3 days, 5 times") (org-repeat-by-cron-set "Fridays forever" "Fridays except GB holidays")
    (org-repeat-by-cron-skip) (org-repeat-by-cron-skip "2026-04-30") (org-repeat-by-cron-align) (org-repeat-by-cron-remove)
    (org-repeat-by-cron-describe) (org-repeat-by-cron-check) (org-clone-subtree-with-time-shift 1 "+1w")
    (neighbours-test-align-region) (neighbours-test-capture))
  "All that can be done to one entry.")

(defun neighbours-test-some (name count)
  "Return COUNT random entries, whose titles begin with NAME."
  (mapconcat (lambda (number) (string-replace "Task" (format "%s %d" name number) (seq-random-elt neighbours-test-entries)))
             (number-sequence 1 count) ""))

(ert-deftest neighbours-keep-their-bytes-whatever-is-done-to-an-entry ()
  (random "2026")
  (dolist (command neighbours-test-commands)
    (let ((changed 0))
      (dolist (entry neighbours-test-entries)
        (let ((above (neighbours-test-some "Above" (random 4)))
              (below (neighbours-test-some "Below" (random 4))))
          (fixture-with (concat above entry below)
            (goto-char (1+ (length above)))
            (when (zerop (random 3)) (org-narrow-to-subtree))
            (save-current-buffer
              (condition-case failure (fixture-undebugged #'eval command t)
                (user-error nil)
                (error (ert-fail (list command failure)))))
            (save-current-buffer (run-hooks 'post-command-hook))
            (ert-info ((format "%S on\n%s" command entry))
              (should (string-prefix-p above (fixture-text)))
              (should (string-suffix-p below (substring (fixture-text) (length above)))))
            (unless (equal (fixture-text) (concat above entry below)) (cl-incf changed)))))
      ;; A command that refused every entry would have shown nothing.
      (ert-info ((format "%S" command))
        (should (if (memq (car command) '(org-repeat-by-cron-describe org-repeat-by-cron-check))
                    (zerop changed)
                  (>= changed 3)))))))

;;; neighbours-test.el ends here
