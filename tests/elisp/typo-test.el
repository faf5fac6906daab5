;;; typo-test.el --- Typos, warnings, and finishing for good  -*- lexical-binding: t; -*-

;;; Commentary:

;; It is Wednesday 2026-03-04 at 10:00, unless a test says otherwise.

;;; Code:

(require 'fixture)

(defun typo-test-check ()
  "Return the lines of a check of this buffer, without the file's name."
  (mapcar (lambda (line) (replace-regexp-in-string "\\`.*plan.org:" "" line)) (org-repeat-by-cron-check)))

(ert-deftest typo-in-a-rule-refuses-the-completion ()
  (dolist (text '(":PROPERTIES:\n:REPEAT-CRON: * * MON\n:END:\n"
                  ":PROPERTIES:\n:repeat_corn: * * MON\n:END:\n"
                  ":PROPERTIES:\n:Repeat-Corn: Fridays until June 30\n:END:\n"
                  ":PROPERTIES:\n:REPEAT_DEADLINE: t\n\n:REPEAT_CRON: * * MON\n:END:\n"
                  ":PROPERTIES:\n:REPEAT CRON: * * MON\n:END:\n"
                  ":PROPERTIES:\n:REPEAT_INTERVALL: 2w\n:END:\n"
                  ":PROPERTIES:\n:REPEAT_CRON * * MON\n:END:\n"
                  ":PROPERTIES:\nREPEAT_CRON: * * MON\n:END:\n"
                  ":PROPERTIES:\n：REPEAT_CRON： * * MON\n:END:\n"
                  ":PROPERTIES:\n:REPEAT_DEADLINE: t\n:REPEATCRON: * * MON\n:END:\n"
                  ":PROPERTIES:\n:END:\n:REPEAT_CRON: * * MON\n"
                  ":REPEAT_CRON: * * MON\n:PROPERTIES:\n:END:\n"
                  ":LOGBOOK:\n:END:\n:PROPERTIES:\n:REPEAT_CRON: * * MON\n:END:\n"
                  "SCHEDULED: <2026-03-02 Mon>\n:REPEAT_CRON: * * MON\n"))
    (fixture-with (concat "* TODO Task\n" text)
      (fixture-should-refuse "REPEAT_\\(CRON\\|INTERVAL\\)")
      (should (string-match-p "\\`[0-9]+: [^w]" (car (typo-test-check))))
      (should (string-prefix-p "DONE" (fixture-complete -1))))))

(ert-deftest typo-is-not-seen-in-prose-or-other-peoples-properties ()
  (dolist (text '("Try this:\n:REPEAT_CRON: * * MON\n"
                  "repeat_interval: 4h\n"
                  "REPEAT_CRON: * * MON\n"
                  ":PROPERTIES:\n:REPORT_DEADLINE: Friday\n:REPORT_INTERVAL: 2w\n:CRON_REPEAT: daily\n:END:\n"
                  "REPEAT_CRON is what I should use.\n"
                  ": :REPEAT_CRON: * * MON\n"
                  "#+begin_src org\n:PROPERTIES:\n:REPEAT_CRON: * * MON\n:END:\n#+end_src\n"
                  ":PROPERTIES:\n:REPEAT_FROM: me\n:REPEAT_TO_STATE: TODO\n:CRON: x\n:REPEAT_CRON:\n:END:\n"))
    (fixture-with (concat "* TODO Task\n" text)
      (should-not (typo-test-check))
      (should (= 0 (fixture-requests (lambda () (should (equal (fixture-complete) "DONE")))))))))

(ert-deftest typo-whose-value-is-no-rule-is-only-a-warning ()
  (dolist (text '(":PROPERTIES:\n:REPEAT_CROP: wheat\n:END:\n"
                  ":PROPERTIES:\n:REPEAT_INTERVALS: 4 sets of 10\n:END:\n"
                  ":PROPERTIES:\n:REPEAT_DEADLINES: t\n:END:\n"
                  ":PROPERTIES:\n:REPEAT_CORN:\n:END:\n"
                  ":REPEAT_CRON: is the property to use\n"))
    (dolist (planning '("" "SCHEDULED: <2026-03-04 Wed +1w>\n"))
      (let ((task (concat "* TODO Task\n" planning text)))
        (should (equal (fixture-with task
                         (should (string-match-p "\\`[0-9]+: warning: [^\n]*\\'" (string-join (typo-test-check) "\n")))
                         (fixture-complete))
                       (if (equal planning "") "DONE" "TODO SCHEDULED: <2026-03-11 Wed +1w>")))))))

(ert-deftest warnings-stop-nothing-and-a-completion-mentions-the-first ()
  (pcase-dolist (`(,regexp ,rule . ,lines)
                 '(("5: warning: REPEAT_UNTILL .*REPEAT_UNTIL\\?" "* * FRI" ":REPEAT_UNTILL: 2026-06-01")
                   ("5: warning: REPEAT_CRON is given twice" "* * FRI" ":REPEAT_CRON: * * SAT")
                   ("5: warning: REPEAT_DAY_AND: .*neither" "13 * FRI" ":REPEAT_DAY_AND: both")
                   ("5: warning: REPEAT_DAY_AND: .*no effect" "* * FRI" ":REPEAT_DAY_AND: t")
                   ("5: warning: REPEAT_TZ: .*summer" "0 9 * * FRI" ":REPEAT_TZ: EST")
                   ("5: warning: REPEAT_TZ: .*no effect" "* * FRI" ":REPEAT_TZ: Asia/Tokyo")
                   ("4: warning: REPEAT_CRON: .*seconds" "0 0 9 * * *")))
    (fixture-with (apply #'fixture-task rule "SCHEDULED: <2026-03-04 Wed>" lines)
      (should (string-match-p (concat "\\`" regexp "[^\n]*\\'") (string-join (typo-test-check) "\n")))
      (should (string-prefix-p "TODO" (fixture-complete)))
      (with-current-buffer (messages-buffer)
        (should (string-match-p (concat "Entry repeats: .*; but " (substring regexp 12) ".*\n\\'") (buffer-string)))))))

(ert-deftest warnings-of-what-has-no-effect-or-no-date ()
  (fixture-with (concat "#+PROPERTY: REPEAT_SKIP US\n"
                        (fixture-task nil nil ":REPEAT_UNTIL: 2026-06-01")
                        (fixture-task nil nil ":REPEAT_DEADLINE: t")
                        (fixture-task "* * FRI")
                        (fixture-task "* * FRI" "SCHEDULED: <2026-03-06 Fri> DEADLINE: <2026-03-01 Sun>")
                        "* TODO Task\nText\n:PROPERTIES:\n:REPEAT_CRON: * * FRI\n:END:\n")
    (should (string-match-p (rx bos "1: warning:" (* nonl) "inherit" (* nonl)
                                "\n4: warning: REPEAT_UNTIL" (* nonl) "no rule"
                                "\n8: warning: REPEAT_DEADLINE" (* nonl) "no rule"
                                "\n10: warning:" (* nonl) "no date" (* nonl)
                                "\n15: warning: DEADLINE" (* nonl)
                                "\n22: warning:" (* nonl) "drawer belongs" (* nonl) eos)
                            (string-join (typo-test-check) "\n")))))

(ert-deftest continued-values-join-in-any-order ()
  (fixture-with (fixture-task "* * FRI" nil ":REPEAT_SKIP+: 2026-03-13" ":REPEAT_SKIP: 2026-03-06")
    (should (equal (fixture-complete) "TODO SCHEDULED: <2026-03-20 Fri>"))))

(ert-deftest finishing-for-good-lasts-until-the-task-is-reopened ()
  (dolist (cookie '("" " .+1d"))
    (fixture-with (concat (fixture-task "* * FRI" (format "SCHEDULED: <2026-03-04 Wed%s>" cookie))
                          "#+TODO: TODO NEXT | DONE\n")
      (should (string-prefix-p "NEXT" (fixture-complete -1)))
      (should (equal (org-entry-get nil "REPEAT_ENDED") "2026-03-04 Wed"))
      (should (string-prefix-p "DONE" (fixture-complete)))
      (fixture-complete "TODO")
      (should (equal (fixture-complete) (format "TODO SCHEDULED: <2026-03-06 Fri%s>" cookie)))
      (fixture-complete -1)
      (org-repeat-by-cron-set "* * SAT")
      (should (equal (fixture-complete) (format "TODO SCHEDULED: <2026-03-14 Sat%s>" cookie))))))

;;; typo-test.el ends here
