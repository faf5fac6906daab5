;;; sync-test.el --- Tasks that were completed on a phone  -*- lexical-binding: t; -*-

;;; Commentary:

;; It is Wednesday 2026-03-04 at 10:00.  The tasks were due on Friday 27 February.

;;; Code:

(require 'fixture)
(require 'org-repeat-by-cron-sync)

(defconst sync-test-left-done
  (string-replace "TODO" "DONE" (fixture-task "* * FRI" "CLOSED: [2026-02-28 Sat 18:20] SCHEDULED: <2026-02-27 Fri>"
                                              ":REPEAT_ANCHOR: 2026-02-27 Fri"))
  "A task as Orgzly leaves it.")

(defun sync-test-state ()
  "Return all of the entry at point that a completion can change."
  (list (fixture-summary)
        (mapcar (lambda (name) (org-entry-get nil name)) '("REPEAT_ANCHOR" "REPEAT_COUNT"))
        (fixture-count "- State")
        (fixture-count "- State \"DONE\" +from \"TODO\" +\\[2026-02-28 Sat 18:20]")))

(ert-deftest sync-gives-what-a-completion-in-emacs-would-have ()
  (pcase-dolist
      (`(,before ,keyword ,after . ,lines)
       '(("SCHEDULED: <2026-02-27 Fri>" "DONE" "CLOSED: [2026-02-28 Sat 18:20] SCHEDULED: <2026-02-27 Fri>")
         ("SCHEDULED: <2026-02-27 Fri .+1d>" "NEXT" "SCHEDULED: <2026-03-01 Sun .+1d>"
          ":LAST_REPEAT: [2026-02-28 Sat 18:20]")
         ("SCHEDULED: <2026-02-27 Fri +1m>" "TODO" "SCHEDULED: <2026-03-27 Fri +1m>"
          ":LAST_REPEAT: [2026-02-28 Sat 18:20]" "- State \"DONE\"       from \"TODO\"       [2026-02-28 Sat 18:20]")
         ("SCHEDULED: <2026-02-27 Fri> DEADLINE: <2026-03-02 Mon +1w>" "TODO" "DEADLINE: <2026-03-09 Mon +1w>"
          ":LAST_REPEAT: [2026-02-28 Sat 18:20]")))
    (cl-flet ((task (planning &rest more)
                (concat (apply #'fixture-task "* * FRI" planning ":REPEAT_ANCHOR: 2026-02-27 Fri" ":REPEAT_COUNT: 5" more)
                        "#+TODO: TODO NEXT | DONE\n")))
      (let ((expected (let ((fixture-now "2026-02-28 18:20"))
                        (fixture-with (task before) (fixture-complete) (sync-test-state)))))
        (fixture-with (string-replace "* TODO" (concat "* " keyword) (apply #'task after lines))
          (should (= 1 (org-repeat-by-cron-sync)))
          (when (equal keyword "NEXT")
            (save-excursion (search-forward "from \"NEXT") (replace-match "from \"TODO" t)))
          (should (equal (sync-test-state) expected))
          (should (equal (org-entry-get nil "LAST_REPEAT") "[2026-02-28 Sat 18:20]"))
          (should (= 0 (org-repeat-by-cron-sync))))))))

(defun sync-test-with-hooks (text function)
  "Call FUNCTION in a file of TEXT.  Return what Org's hooks saw, and the result."
  (let* ((seen nil)
         (org-after-todo-state-change-hook (list (lambda () (push (symbol-value 'org-state) seen))))
         (org-todo-repeat-hook (list (lambda () (push 'repeat seen))))
         (org-trigger-hook (list (lambda (change) (push (list (plist-get change :from) (plist-get change :to)) seen))))
         (org-todo-repeat-to-state "NEXT"))
    (fixture-with (concat text "#+TODO: TODO NEXT | DONE DROPPED\n")
      (funcall function)
      (list (nreverse seen) (fixture-summary)))))

(ert-deftest sync-runs-the-hooks-that-a-completion-does ()
  (cl-flet ((task (keyword planning &rest more)
              (string-replace "TODO" keyword (apply #'fixture-task "* * FRI" planning ":REPEAT_ANCHOR: 2026-02-27 Fri" more))))
    (should (equal (sync-test-with-hooks (task "DROPPED" "CLOSED: [2026-03-04 Wed 09:00] SCHEDULED: <2026-02-27 Fri>")
                                         #'org-repeat-by-cron-sync)
                   (sync-test-with-hooks (task "TODO" "SCHEDULED: <2026-02-27 Fri>") (lambda () (org-todo "DROPPED")))))
    (should (equal (sync-test-with-hooks (task "TODO" "SCHEDULED: <2026-03-06 Fri +1w> DEADLINE: <2026-04-10 Fri +1m>"
                                               ":LAST_REPEAT: [2026-03-04 Wed 09:00]")
                                         #'org-repeat-by-cron-sync)
                   (sync-test-with-hooks (task "TODO" "SCHEDULED: <2026-02-27 Fri +1w> DEADLINE: <2026-03-10 Tue +1m>")
                                         (lambda () (org-todo "DONE")))))))

(ert-deftest sync-asks-for-no-note-and-minds-no-blocker ()
  (fixture-with (concat sync-test-left-done "** TODO Step\n#+TODO: TODO | DONE(d@)\n")
    (let ((org-blocker-hook (list #'org-block-todo-from-children-or-siblings-or-parent))
          (org-enforce-todo-dependencies t))
      (should (= 1 (org-repeat-by-cron-sync))))
    (should-not org-log-setup)
    (should (= 1 (fixture-count "- State \"DONE\" +from \"TODO\" +\\[2026-02-28 Sat 18:20]$")))))

(ert-deftest sync-ends-a-series-whose-last-was-ticked-there ()
  (fixture-with (fixture-task "* * FRI" "SCHEDULED: <2026-03-06 Fri +1w>" ":REPEAT_ANCHOR: 2026-02-27 Fri"
                              ":REPEAT_COUNT: 1" ":LAST_REPEAT: [2026-02-28 Sat 18:20]")
    (should (= 1 (org-repeat-by-cron-sync)))
    (should (equal (fixture-summary) "DONE SCHEDULED: <2026-02-27 Fri +1w>"))
    (should (= 0 (org-repeat-by-cron-sync)))))

(ert-deftest sync-gives-a-hand-written-repeater-an-anchor-unasked ()
  (fixture-with (fixture-task nil "SCHEDULED: <2026-03-06 Fri +1w>" ":REPEAT_COUNT: 3" ":LAST_REPEAT: [2026-02-27 Fri 18:20]")
    (should-not (org-repeat-by-cron-check))
    (let ((org-after-todo-state-change-hook (list (lambda () (error "Nothing was completed")))))
      (should (= 1 (org-repeat-by-cron-sync nil 'ask))))
    (should (equal (sync-test-state) '("TODO SCHEDULED: <2026-03-06 Fri +1w>" ("2026-03-06 Fri" "3") 0 0)))
    (should (= 0 (org-repeat-by-cron-sync)))))

(ert-deftest sync-ends-a-hand-written-repeater-that-has-passed-its-end ()
  (fixture-with (fixture-task nil "SCHEDULED: <2026-03-06 Fri +1w>" ":REPEAT_UNTIL: 2026-03-01" ":LAST_REPEAT: [2026-02-27 Fri 18:20]")
    (should (= 1 (org-repeat-by-cron-sync)))
    (should (equal (fixture-summary) "DONE SCHEDULED: <2026-02-27 Fri +1w>"))
    (should (= 0 (org-repeat-by-cron-sync)))))

(ert-deftest sync-only-reopens-what-emacs-has-completed-too ()
  (fixture-with (string-replace "TODO" "DONE" (fixture-task "* * FRI" "CLOSED: [2026-02-27 Fri 18:20] SCHEDULED: <2026-02-27 Fri>"
                                                            ":REPEAT_ANCHOR: 2026-03-06 Fri" ":REPEAT_COUNT: 4"
                                                            ":LAST_REPEAT: [2026-02-27 Fri 09:00]"))
    (should (= 1 (org-repeat-by-cron-sync)))
    (should (equal (sync-test-state) '("TODO SCHEDULED: <2026-03-06 Fri>" ("2026-03-06 Fri" "4") 0 0)))
    (should (= 0 (fixture-count "CLOSED")))))

(ert-deftest phone-repeater-is-written-wherever-a-date-is ()
  (let ((org-repeat-by-cron-phone-repeater t))
    (fixture-with "* TODO Task\n"
      (cl-flet ((gives (planning) (should (equal (fixture-summary) (concat "TODO SCHEDULED: " planning)))))
        (org-repeat-by-cron-set "Mondays and Thursdays")
        (gives "<2026-03-05 Thu +4d>")
        (org-repeat-by-cron-skip)
        (gives "<2026-03-09 Mon +3d>")
        (fixture-complete)
        (gives "<2026-03-12 Thu +4d>")
        (org-repeat-by-cron--put-timestamp :scheduled "<2026-03-16 Mon +4d>")
        (org-entry-put nil "LAST_REPEAT" "[2026-03-12 Thu 09:00]")
        (should (= 1 (org-repeat-by-cron-sync)))
        (gives "<2026-03-16 Mon +3d>")
        (org-repeat-by-cron--put-timestamp :scheduled "<2026-03-16 Mon>")
        (should (= 0 (org-repeat-by-cron-sync)))
        (should (= 1 (org-repeat-by-cron-align)))
        (gives "<2026-03-16 Mon +3d>")
        (should (= 0 (org-repeat-by-cron-align)))))))

(ert-deftest sync-sees-a-tick-that-puts-the-other-timestamp-on-the-anchor ()
  (fixture-with (fixture-task "* * MON,THU" "SCHEDULED: <2026-03-02 Mon +3d> DEADLINE: <2026-03-05 Thu +3d>" ":REPEAT_DEADLINE: t"
                              ":REPEAT_LEAD: 3d" ":REPEAT_ANCHOR: 2026-03-02 Mon" ":LAST_REPEAT: [2026-03-02 Mon 09:00]")
    (should (= 1 (org-repeat-by-cron-sync)))))

(ert-deftest sync-leaves-what-was-ended-or-put-away ()
  (pcase-dolist (`(,from ,to) '((":END:" ":REPEAT_ENDED: 2026-02-28\n:END:") (":END:" ":REPEAT_COUNT: 1\n:END:")
                                ("Fri>" "Fri +0d>") ("Task" "Task :ARCHIVE:") ("* DONE" "* COMMENT Old\n** DONE")
                                (":END:" ":ARCHIVE_TIME: 2026-03-01 Sun 09:00\n:END:")))
    (fixture-with (string-replace from to sync-test-left-done)
      (should (= 0 (org-repeat-by-cron-sync)))
      (should-not (org-repeat-by-cron-check))
      (should-not (buffer-modified-p))))
  (fixture-with (fixture-task "* * FRI" "SCHEDULED: <2026-02-06 Fri>" ":REPEAT_UNTIL: 2026-02-28")
    (fixture-complete)
    (should (= 0 (org-repeat-by-cron-sync)))))

(ert-deftest sync-asks-about-each-and-is-one-undo ()
  (fixture-with (apply #'concat (make-list 5 sync-test-left-done))
    (let ((before (fixture-text)) (answers (list ?n ?f ?y ?!)))
      (cl-letf (((symbol-function 'read-multiple-choice) (lambda (&rest _) (list (pop answers)))))
        (should (= 3 (org-repeat-by-cron-sync nil 'ask))))
      (should (equal (org-map-entries (lambda () (list (org-get-todo-state) (org-entry-get nil "REPEAT_ENDED"))))
                     '(("DONE" nil) ("DONE" "2026-03-04 Wed") ("TODO" nil) ("TODO" nil) ("TODO" nil))))
      (undo-boundary)
      (let (last-command) (undo))
      (should (equal (fixture-text) before)))))

(ert-deftest sync-repairs-each-task-whole-or-not-at-all ()
  (fixture-with (concat sync-test-left-done (string-replace "Task" "Good" sync-test-left-done))
    (let ((org-todo-repeat-hook (list (lambda () (when (equal (org-get-heading t t) "Task") (error "Boom"))))))
      (should (= 1 (fixture-undebugged #'org-repeat-by-cron-sync))))
    (should (string-prefix-p (concat sync-test-left-done "* TODO Good") (fixture-text)))
    (should (string-match-p "plan.org:1: Boom" (car fixture-warnings)))))

(ert-deftest sync-is-named-once-by-the-agenda-and-by-a-check ()
  (fixture-with (concat sync-test-left-done sync-test-left-done)
    (should (string-match-p "warning: .*completed elsewhere" (car (org-repeat-by-cron-check))))
    (let ((start (with-current-buffer (messages-buffer) (point-max-marker))))
      (org-agenda-list nil nil 'day)
      (org-agenda-redo)
      (should (string-match-p "2 repeating tasks" (cadr header-line-format)))
      (should (= 1 (with-current-buffer (messages-buffer) (how-many "M-x org-repeat-by-cron-sync" start (point-max)))))
      (should (= 2 (org-repeat-by-cron-sync)))
      (should-not header-line-format))))

(ert-deftest sync-unasked-when-an-agenda-file-is-read ()
  (let ((org-repeat-by-cron-auto-sync t))
    (fixture-with sync-test-left-done
      (should (equal (fixture-summary) "TODO SCHEDULED: <2026-03-06 Fri>"))
      (revert-buffer t t)
      (should (equal (fixture-summary) "TODO SCHEDULED: <2026-03-06 Fri>"))
      (write-region sync-test-left-done nil "other.org" nil 'silent)
      (should-not (buffer-modified-p (find-file-noselect "other.org"))))))

(ert-deftest sync-in-batch-saves-only-what-it-changed ()
  (fixture-with ""
    (dolist (file '("done.org" "raced.org")) (write-region sync-test-left-done nil file nil 'silent))
    (write-region (fixture-task "* * FRI") nil "open.org" nil 'silent)
    (set-file-times "open.org" '(1000 0))
    (pcase-let ((`(,code . ,output)
                 (apply #'fixture-emacs "-L" "elisp" "-l" "org-repeat-by-cron" "--eval"
                        (format "%S" '(add-hook 'org-repeat-by-cron-after-repeat-functions
                                                (lambda ()
                                                  (when (equal (buffer-name) "raced.org")
                                                    (call-process "sh" nil nil nil "-c" "echo '* Phone' >>raced.org")))))
                        "-f" "org-repeat-by-cron-batch-sync" (mapcar #'expand-file-name '("open.org" "raced.org" "done.org")))))
      (should (= code 1))
      (should (string-match-p "raced.org: it changed meanwhile\\(.*\n\\)+.*done.org: synced 1 task" output)))
    (should (string-prefix-p "* TODO Task\nSCHEDULED: <2026-03-06 Fri>" (org-file-contents "done.org")))
    (should (equal (org-file-contents "raced.org") (concat sync-test-left-done "* Phone\n")))
    (should (time-equal-p (file-attribute-modification-time (file-attributes "open.org")) '(1000 0)))
    (should (equal (directory-files "." nil "[~#]") nil))))

(ert-deftest sync-knows-log-lines-by-orgs-settings ()
  (pcase-dolist (`(,heading . ,logging) '(("%s on %t") ("[%T] *%-12s* (was %S) by %u") ("Done on %d") ("Changed %t") ("")
                                          ("State %-12s from %-12S %t" ":LOGGING: nologrepeat" ":LAST_REPEAT: [2026-02-20 Fri 18:00]")))
    (let ((org-log-note-headings (cons (cons 'state heading) org-log-note-headings)))
      (fixture-with (apply #'fixture-task "* * FRI" "SCHEDULED: <2026-02-27 Fri +1w>" ":REPEAT_COUNT: 5" logging)
        (fixture-complete)
        (org-entry-put nil "LAST_REPEAT" "[2026-03-04 Wed 10:00]")
        (org-schedule nil "2026-03-13")
        (should (= 0 (org-repeat-by-cron-sync)))
        (should (equal (org-entry-get nil "REPEAT_COUNT") "4")))))
  (let ((org-log-note-headings '((state . "%s on %t") (done . "Closed %T"))))
    (fixture-with (fixture-task "* * FRI" nil "- \"WAIT\" on [2026-03-04 Wed 09:00]" "- \"DONE\" on [2026-03-03 Tue 09:00]"
                                "- Closed <2026-03-02 Mon 09:00>" "- State \"DONE\"       [2026-03-01 Sun 09:00]")
      (should (equal (org-repeat-by-cron--log-times)
                     "[2026-03-03 Tue 09:00]\n[2026-03-02 Mon 09:00]\n[2026-03-01 Sun 09:00]")))))

;;; sync-test.el ends here
