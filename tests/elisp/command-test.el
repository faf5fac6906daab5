;;; command-test.el --- The commands, the preview and Eldoc  -*- lexical-binding: t; -*-

;;; Commentary:

;; It is Wednesday 2026-03-04 at 10:00.

;;; Code:

(require 'compile)
(require 'fixture)
(require 'org-repeat-by-cron-preview)

(ert-deftest set-writes-rule-date-and-anchor ()
  (fixture-with "* TODO Task"
    (fixture-should-refuse "REPEAT_CRON: .*FIR" (lambda () (org-repeat-by-cron-set "* * FIR")))
    (fixture-should-refuse "last year" (lambda () (org-repeat-by-cron-set "0 9 * * * 2020")))
    (org-repeat-by-cron-set " 0 17\n* * FRIL")
    (should (equal (string-trim (fixture-text))
                   (concat "* TODO Task\nSCHEDULED: <2026-03-27 Fri 17:00>\n:PROPERTIES:\n"
                           ":REPEAT_CRON: 0 17 * * FRIL\n:REPEAT_ANCHOR: 2026-03-27 Fri 17:00\n:END:")))
    (org-repeat-by-cron-set "* * WED")
    (should (equal (fixture-summary) "TODO SCHEDULED: <2026-03-04 Wed 17:00>"))
    (should (equal (fixture-complete) "TODO SCHEDULED: <2026-03-11 Wed 17:00>"))))

(ert-deftest set-from-the-agenda ()
  (fixture-with (fixture-task "* *" "SCHEDULED: <2026-03-02 Mon>" ":REPEAT_CRON+: MON" ":REPEAT_ANCHOR: ?")
    (save-window-excursion
      (org-agenda-list nil "2026-03-02" 'week)
      (goto-char (point-min))
      (search-forward "Task")
      (org-repeat-by-cron-set "0 7 * * SAT")
      (should (string-match-p "Saturday.*\n.* 7:00.*Task" (buffer-string))))
    (should (equal (org-entry-get nil "REPEAT_CRON") "0 7 * * SAT"))))

(ert-deftest align-an-entry-a-region-or-the-agenda-files ()
  (fixture-with (concat (fixture-task "* * THU") (fixture-task "* * FRI" "SCHEDULED: <2026-03-05 Thu .+1d>")
                        (fixture-task "* * FIR") (string-replace "TODO" "DONE" (fixture-task "* * THU"))
                        (fixture-task "* * MON" "SCHEDULED: <2026-03-02 Mon>") (fixture-task "* * SAT"))
    (should (= 1 (org-repeat-by-cron-align)))
    (should (= 0 (org-repeat-by-cron-align)))
    (let ((transient-mark-mode t))
      (push-mark (progn (search-forward "FIR") (point)) t t)
      (goto-char (point-min))
      (should (= 1 (org-repeat-by-cron-align)))
      (deactivate-mark))
    (should (= 1 (org-repeat-by-cron-align t)))
    (should (equal (org-map-entries #'fixture-summary)
                   '("TODO SCHEDULED: <2026-03-05 Thu>" "TODO SCHEDULED: <2026-03-06 Fri .+1d>" "TODO" "DONE"
                     "TODO SCHEDULED: <2026-03-02 Mon>" "TODO SCHEDULED: <2026-03-07 Sat>")))
    (should (= 0 (fixture-count "State\\|LAST_REPEAT")))))

(ert-deftest describe-marks-the-dates-on-a-calendar ()
  (fixture-with (fixture-task "13 * FRI" "SCHEDULED: <2026-03-06 Fri>" ":REPEAT_COUNT: 3" ":REPEAT_DEADLINE: L * *")
    (org-repeat-by-cron-describe)
    (with-current-buffer "*Repeat schedule*"
      (should (string-match-p "the 13th, and also every Friday\n" (buffer-string)))
      (should (string-match-p "3 times left\n.*REPEAT_DAY_AND" (buffer-string)))
      (goto-char (point-min))
      (search-forward "March 2026")
      (should (equal (cl-loop while (re-search-forward "[0-9]+" nil t)
                              when (memq (get-text-property (match-beginning 0) 'face) '(match holiday))
                              collect (match-string-no-properties 0))
                     '("6" "13" "20" "31" "30" "31"))))))

(ert-deftest describe-shows-its-calendar-in-a-small-window ()
  (fixture-with (fixture-task "the 25th or the previous working day" "SCHEDULED: <2026-03-25 Wed>" ":REPEAT_SKIP: GB" ":REPEAT_COUNT: 9")
    (org-repeat-by-cron-describe)
    (with-current-buffer "*Repeat schedule*"
      (goto-char (point-min))
      (search-forward "2026-05-25 (Spring bank holiday) moves to 2026-05-22")
      (search-backward " 31\n")
      (should (<= (line-number-at-pos) 11)))))

(defconst command-test-faults
  (concat (fixture-task "* * FIR") (fixture-task "* * FRI" "SCHEDULED: <2026-03-06 Fri>")
          (fixture-task "* * FRI" nil ":REPEAT_UNTIL: 1:2:3" "#+begin_example" " :REPEAT_CRON: x" "#+end_example")
          "* TODO Stray\n\n:PROPERTIES:\n:REPEAT_CRON: * * FRI\n:END:\n")
  "A file with faults on lines 3, 13 and 21.")

(ert-deftest check-lists-faults-that-lead-to-their-lines ()
  (fixture-with command-test-faults
    (let ((file (current-buffer)))
      ;; One for all the schedules, and one to tell whether the stray line is a rule.
      (should (= 2 (fixture-requests #'org-repeat-by-cron-check)))
      (dolist (line '(3 13 21))
        (with-current-buffer "*Repeat faults*"
          (goto-char (point-min))
          (search-forward (format "plan.org:%d: " line))
          (compile-goto-error))
        (should (= line (with-current-buffer file (line-number-at-pos)))))
      (with-temp-buffer (should (= 3 (length (org-repeat-by-cron-check))))))))

(ert-deftest check-accepts-a-rule-that-is-continued-on-the-last-line ()
  (fixture-with (fixture-task "* *" "SCHEDULED: <2026-03-09 Mon>" ":REPEAT_CRON+: MON")
    (should-not (org-repeat-by-cron-check))))

(ert-deftest batch-check-exits-with-the-verdict ()
  (fixture-with command-test-faults
    (write-region (concat (fixture-task "* * FRI") "# Local Variables:\n# eval: (kill-emacs 9)\n# End:\n")
                  nil "good.org" nil 'silent)
    (pcase-dolist (`(,file ,code ,regexp) '(("good.org" 0 "good.org:1: warning: .*no date") ("plan.org" 1 "plan.org:3: REPEAT_CRON")
                                            ("missing.org" 2 "no such file")))
      (let ((outcome (fixture-emacs "-L" "elisp" "-l" "org-repeat-by-cron"
                                    "-f" "org-repeat-by-cron-batch-check" (expand-file-name file))))
        (should (= (car outcome) code))
        (should (string-match-p regexp (cdr outcome)))))))

(ert-deftest done-for-scripts-logs-at-once-or-refuses ()
  (fixture-with (fixture-task "* * FRI" "DEADLINE: <2026-01-01 Thu ++1d>" ":REPEAT_COUNT: 2" "** TODO Child")
    (global-org-repeat-by-cron-mode -1)
    (let ((org-enforce-todo-dependencies t)
          (org-blocker-hook '(org-block-todo-from-children-or-siblings-or-parent)))
      (fixture-should-refuse "blocked" #'org-repeat-by-cron-done))
    (let ((org-log-repeat 'note) (org-log-done 'note))
      (should (equal (plist-get (org-repeat-by-cron-done) :scheduled) "<2026-03-06 Fri>"))
      (should (= 1 (fixture-count "^- ")))
      (should-not (org-repeat-by-cron-done))
      (should (= 2 (fixture-count "^- "))))
    (fixture-should-refuse "done already" #'org-repeat-by-cron-done)
    (should-not (advice-member-p 'org-repeat-by-cron--around-todo 'org-todo))))

(ert-deftest done-for-scripts-never-asks ()
  "A batch Emacs prints a question, and then fails to read the answer."
  (pcase-dolist (`(,rule ,setup ,outcome)
                 '((nil nil "Outcome: (:scheduled")
                   ("* * FRI" (setq org-log-repeat 'note) "Outcome: (:scheduled")
                   ("* * FRI" (add-hook 'org-todo-repeat-hook (lambda () (y-or-n-p "Sure? "))) "Outcome: refused")
                   ("* * FRI" (add-hook 'org-todo-repeat-hook (lambda () (yes-or-no-p "Sure? "))) "Outcome: refused")
                   ("* * FRI" (add-hook 'org-todo-repeat-hook (lambda () (read-string "Why (say): "))) "Outcome: refused")
                   ("* * FRI" (advice-add 'org-repeat-by-cron--find-program :override #'ignore) "Outcome: refused")))
    ;; Org itself asks whether to go on catching up with this repeater.
    (fixture-with (fixture-task rule "DEADLINE: <2020-01-01 Wed ++1d>")
      (let ((output (cdr (fixture-emacs
                          "-L" "elisp" "-l" "org-repeat-by-cron" buffer-file-name "--eval"
                          (prin1-to-string
                           `(progn ,setup
                                   (message "Outcome: %s" (condition-case nil (org-repeat-by-cron-done)
                                                            (user-error 'refused)))))))))
        (should (string-search outcome output))
        (should-not (string-match-p "(y or n)\\|(yes or no)\\|(say)" output))))))

(ert-deftest preview-follows-what-is-typed ()
  (fixture-with (fixture-task nil nil ":REPEAT_SKIP: 2026-03-06")
    (let ((heading (point-marker)) (entry (org-repeat-by-cron--read)))
      (with-temp-buffer
        (let ((update (org-repeat-by-cron--previewer heading entry nil)))
          (pcase-dolist (`(,typed ,regexp) '(("" "For example.*\n +every weekday")
                                             ("13 * FRI" "also every Friday\\(.*\n\\)+  2026-03-13 Fri\\(.*\n\\)+For example")
                                             ("13 * FRY" "\"FRY\" is not allowed")))
            (erase-buffer)
            (insert typed)
            (funcall update)
            (fixture-wait (lambda ()
                            (seq-some (lambda (overlay)
                                        (string-match-p regexp (or (overlay-get overlay 'after-string) "")))
                                      (overlays-in (point-min) (point-max))))))
          (should (equal (mapcar (lambda (position) (and (get-char-property position 'face) t)) '(5 6 8))
                         '(nil t t))))))))

(ert-deftest eldoc-answers-later-and-only-on-our-properties ()
  (fixture-with (fixture-task "* * FRIL" nil ":REPEAT_DEADLINE: L * *" ":OTHER: x")
    (let (said)
      (cl-flet ((ask (place)
                  (goto-char (point-min))
                  (search-forward place)
                  (run-hook-with-args-until-success 'eldoc-documentation-functions
                                                    (lambda (text &rest _) (setq said text)))))
        (should-not (or (ask "Task") (ask "OTHER")))
        (should (ask "FRIL"))
        (should-not said)
        (should (equal (fixture-wait (lambda () said))
                       (concat "SCHEDULED: the last Friday of every month; next 2026-03-27 Fri"
                               " | DEADLINE: the last day of every month; next 2026-03-31 Tue")))
        (let ((org-repeat-by-cron-program "/no/such/program"))
          (ask "FRIL")
          (should (string-match-p "not found" said)))))))

;;; command-test.el ends here
