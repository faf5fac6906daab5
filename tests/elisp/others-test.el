;;; others-test.el --- What other code sees of a repeating task  -*- lexical-binding: t; -*-

;;; Commentary:

;; It is Wednesday 2026-03-04 at 10:00, unless a test says otherwise.

;;; Code:

(require 'fixture)

(ert-deftest others-never-see-the-temporary-repeater ()
  (dolist (cookie '("" " ++1w"))
    (fixture-with (fixture-task "* * FRI" (format "SCHEDULED: <2026-02-27 Fri%s>" cookie) "Also <2025-01-01 Wed ++1d>")
      (let* (seen
             (watch (lambda (&rest _) (cl-pushnew (org-entry-get (point-min) "SCHEDULED") seen :test #'equal) t))
             (hooks '(org-after-todo-state-change-hook org-todo-repeat-hook org-trigger-hook org-blocker-hook
                                                       org-property-changed-functions)))
        (dolist (hook hooks) (add-hook hook watch -100 t))
        (dolist (function '(org-todo org-auto-repeat-maybe)) (advice-add function :after watch))
        (unwind-protect (fixture-complete)
          (dolist (function '(org-todo org-auto-repeat-maybe)) (advice-remove function watch)))
        (should (equal seen (list (format "<2026-03-06 Fri%s>" cookie) (format "<2026-02-27 Fri%s>" cookie))))))))

(ert-deftest others-are-told-that-the-task-repeats-until-its-last ()
  (fixture-with (concat (fixture-task "* * FRI" nil ":REPEAT_COUNT: 2") "* Other\n")
    (let* (seen
           (watch (lambda (&rest _)
                    (cl-pushnew (list (and (org-get-repeat) t) (org-with-point-at (point-max) (org-get-repeat)))
                                seen :test #'equal)))
           (org-after-todo-state-change-hook (list watch))
           (org-trigger-hook (append org-trigger-hook (list watch))))
      (fixture-complete)
      (should (equal seen '((t nil))))
      (should-not (org-get-repeat))
      (setq seen nil)
      (fixture-complete)
      (should (equal seen '((nil nil)))))))

(ert-deftest others-hear-of-last-repeat-once-the-task-has-its-date ()
  (fixture-with (fixture-task "* * FRI" "SCHEDULED: <2026-02-27 Fri>")
    (let* (seen
           (org-property-changed-functions
            (list (lambda (name _value) (push (list name (org-entry-get nil "SCHEDULED")) seen)))))
      (fixture-complete)
      (should (equal (nreverse seen) '(("LAST_REPEAT" "<2026-03-06 Fri>") ("REPEAT_ANCHOR" "<2026-03-06 Fri>")))))))

(ert-deftest others-may-set-a-property-in-a-lower-case-drawer ()
  (dolist (hook '(org-todo-repeat-hook org-repeat-by-cron-after-repeat-functions))
    (fixture-with "* TODO Task\n:properties:\n:repeat_cron: * * FRI\n:end:\n"
      (cl-progv (list hook) (list (list (lambda () (org-entry-put nil "SEEN" "1"))))
        (fixture-complete)
        (should (equal (fixture-complete) "TODO SCHEDULED: <2026-03-13 Fri>")))
      (should (= 1 (fixture-count "PROPERTIES\\|properties") (fixture-count "SEEN"))))))

(ert-deftest others-see-the-timestamp-written-once ()
  (dolist (cookie '("" " ++1w"))
    (fixture-with (fixture-task "* * FRI" (format "SCHEDULED: <2026-02-27 Fri%s>" cookie))
      (let (seen)
        (add-hook 'after-change-functions
                  (lambda (&rest _)
                    (save-match-data
                      (cl-pushnew (nth 1 (split-string (fixture-text) "\n")) seen :test #'equal)))
                  nil t)
        (fixture-complete)
        (should (equal seen (list (format "SCHEDULED: <2026-03-06 Fri%s>" cookie)
                                  (format "SCHEDULED: <2026-02-27 Fri%s>" cookie))))))))

(ert-deftest others-advice-on-the-log-runs-once ()
  (fixture-with (fixture-task "* * FRI")
    (let* ((calls 0) (count (lambda (&rest _) (cl-incf calls))))
      (dolist (function '(org-add-log-note org-store-log-note))
        (advice-add function :after count)
        (unwind-protect (fixture-complete) (advice-remove function count)))
      (should (= 2 calls (fixture-count "State \"DONE\""))))))

(ert-deftest others-after-repeat-functions-cannot-cost-the-log-line ()
  (dolist (how '(time note))
    (fixture-with (fixture-task "* * FRI" "SCHEDULED: <2026-03-04 Wed>")
      (let ((org-log-repeat how) (org-log-reschedule 'time) (file (current-buffer))
            (org-repeat-by-cron-after-repeat-functions (list (lambda () (org-schedule nil "2026-03-10")))))
        (fixture-complete)
        (when (eq how 'note) (with-current-buffer "*Org Note*" (org-ctrl-c-ctrl-c)))
        (set-buffer file)
        (should (= 1 (fixture-count "State \"DONE\"") (fixture-count "Rescheduled")))))))

(ert-deftest others-trigger-stays-after-the-script-function ()
  (fixture-with (fixture-task "* * FRI")
    (global-org-repeat-by-cron-mode -1)
    (let ((org-trigger-hook (list #'org-repeat-by-cron-on-done)))
      (org-repeat-by-cron-done)
      (should (equal (fixture-complete) "TODO SCHEDULED: <2026-03-13 Fri>")))))

(ert-deftest others-may-set-the-modes-variable-before-it-is-loaded ()
  (should (string-match-p
           "attached: t"
           (cdr (fixture-emacs
                 "-L" "elisp" "--eval" "(custom-set-variables '(global-org-repeat-by-cron-mode t))" "-l" "org-repeat-by-cron"
                 "--eval" "(message \"attached: %s\" (and (memq 'org-repeat-by-cron-on-done org-trigger-hook) t))")))))

(ert-deftest clones-are-single-tasks-but-for-the-last ()
  (dolist (cookie '("" " +1w"))
    (fixture-with (concat (fixture-task "* * WED" (format "SCHEDULED: <2026-03-04 Wed%s>" cookie)
                                        ":REPEAT_ANCHOR: 2026-03-04 Wed" ":REPEAT_COUNT: 5")
                          "*" (fixture-task "* * THU" "SCHEDULED: <2026-03-05 Thu>") "* Next\n")
      (org-clone-subtree-with-time-shift 1 "+1w")
      (should (equal (org-map-entries (lambda () (org-entry-get nil "REPEAT_ANCHOR")))
                     '(nil nil nil nil "2026-03-18 Wed" "2026-03-19 Thu" nil)))
      (should (= 2 (fixture-count "REPEAT_CRON")))
      (should (= 1 (fixture-count "REPEAT_COUNT") (fixture-count "REPEAT_COUNT: +3")))))
  (fixture-with (fixture-task "* * WED" "SCHEDULED: <2026-03-04 Wed>")
    (org-clone-subtree-with-time-shift 1 "")
    (should (= 2 (fixture-count "REPEAT_CRON") (fixture-count "^\\* ")))))

;;; others-test.el ends here
