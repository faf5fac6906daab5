;;; manual-test.el --- The manual's examples  -*- lexical-binding: t; -*-

;;; Commentary:

;; An example is an Org block, and a line that says when it is marked done.
;; What that line goes on to quote must then be in the entry.

;;; Code:

(require 'fixture)

(defconst manual-test-regexp
  (rx "```org\n" (group (+ (not "`"))) "```\n\n"
      "Marked DONE on " (group (+ digit) (+ (any digit "-"))) " at " (group (+ (any digit ":")))
      (? " in " (group (+ (any alpha "/_")))) (group (* nonl)))
  "Matches an example: the entry, day, time, zone and outcome.")

(defun manual-test-pages ()
  "Return the text of each page of the manual."
  (mapcar (lambda (file) (with-temp-buffer (insert-file-contents file) (buffer-string)))
          (cons (expand-file-name "README.md" fixture-root)
                (directory-files (expand-file-name "docs" fixture-root) t "\\.md\\'"))))

(defun manual-test-matches (regexp text)
  "Return the groups of each match of REGEXP in TEXT."
  (cl-loop for start = 0 then (match-end 0)
           while (string-match regexp text start)
           collect (mapcar (lambda (group) (match-string group text)) '(1 2 3 4 5))))

(defun manual-test-snippets (text)
  "Return each block of Lisp in TEXT."
  (mapcar #'car (manual-test-matches "```elisp\n\\([^`]*\\)```" text)))

(defun manual-test-load (snippet &rest forms)
  "Load SNIPPET in another Emacs, whose home is this folder, and run FORMS there.
Return its exit code and output, as a cons."
  (write-region snippet nil "init.el" nil 'silent)
  (let ((process-environment (cons (concat "HOME=" default-directory) process-environment)))
    (fixture-emacs "-L" "elisp" "-l" (expand-file-name "init.el") "--eval" (prin1-to-string `(progn ,@forms)))))

(defun manual-test-calendars (page)
  "Return the calendars that are set in PAGE."
  (cl-loop for start = 0 then (match-end 0)
           while (string-match "^(setq org-repeat-by-cron-calendars" page start)
           append (eval (nth 2 (car (read-from-string page (match-beginning 0)))) t)))

(ert-deftest manual-examples-hold ()
  (let ((examples 0))
    (dolist (page (manual-test-pages))
      (pcase-dolist (`(,before ,day ,time ,zone ,outcome) (manual-test-matches manual-test-regexp page))
        (cl-incf examples)
        (set-time-zone-rule (or zone "UTC"))
        (unwind-protect
            (let ((fixture-now (concat day " " time))
                  (org-repeat-by-cron-calendars (manual-test-calendars page))
                  (quoted (remove "C-c C-t" (mapcar #'car (manual-test-matches "`\\([^`]+\\)`" outcome)))))
              (fixture-with before
                (fixture-complete)
                (should quoted)
                (dolist (text quoted)
                  (should (string-search text (fixture-text)))
                  (should-not (string-search text before)))))
          (set-time-zone-rule (getenv "TZ")))))
    (should (= examples (length (manual-test-matches "^Marked DONE" (apply #'concat (manual-test-pages))))))
    (should (> examples 8))))

(ert-deftest manual-snippets-load-in-a-bare-emacs ()
  "Each is loaded by itself, as an init file is: before Org, and in no Org buffer."
  (let ((snippets (manual-test-snippets (apply #'concat (manual-test-pages)))))
    (should (> (length snippets) 10))
    (fixture-with ""
      (dolist (snippet snippets)
        (pcase-let ((`(,status . ,output) (manual-test-load snippet)))
          (ert-info ((concat snippet output))
            (should (eql status 0))))))))

(defun manual-test-after-snippet (word &rest forms)
  "Return what FORMS print after the first set-up and the snippet that has WORD."
  (let ((snippets (manual-test-snippets (apply #'concat (manual-test-pages)))))
    (cdr (apply #'manual-test-load
                (concat (seq-find (apply-partially #'string-search "org-repeat-by-cron-menu") snippets)
                        (seq-find (apply-partially #'string-search word) snippets))
                forms))))

(ert-deftest manual-reminders-know-a-repeat-of-today ()
  (fixture-with "* Stand-up\n:PROPERTIES:\n:REPEAT_CRON: daily at 23:59\n:END:\n<2020-01-01 Wed 23:59>\n"
    (should (string-match-p "23:59 Stand-up"
                            (manual-test-after-snippet
                             "appt-activate" '(find-file "~/plan.org") '(set-buffer-modified-p t) '(save-buffer)
                             '(prin1 appt-time-msg-list))))))

(ert-deftest manual-capture-template-gives-a-date ()
  (fixture-with ""
    (should (string-match-p "Call home\nSCHEDULED: <.* Fri>"
                            (manual-test-after-snippet
                             "org-capture-templates"
                             '(advice-add 'org-read-property-value :override (lambda (&rest _) "every Friday"))
                             '(advice-add 'org-completing-read :override (lambda (&rest _) "Call home"))
                             '(let ((system-time-locale "C")) (org-capture nil "r"))
                             '(princ (org-file-contents "~/plan.org")))))))

(ert-deftest manual-export-has-tasks-only-with-its-settings ()
  (fixture-with (fixture-task "Fridays" "SCHEDULED: <2026-03-06 Fri>")
    (let ((export '(with-current-buffer (find-file-noselect "~/plan.org")
                     (princ (org-file-contents (org-icalendar-export-to-ics))))))
      (should (string-search "RRULE:FREQ=WEEKLY" (manual-test-after-snippet "org-icalendar-use-scheduled" export)))
      (should (string-search "UIDs are the same"
                             (manual-test-after-snippet
                              "org-icalendar-use-scheduled" '(find-file "~/plan.org")
                              '(cl-flet ((uid () (assoc "UID" (mapcar (lambda (line) (split-string line ":"))
                                                                      (split-string (org-file-contents (org-icalendar-export-to-ics)))))))
                                 (when (and (uid) (equal (uid) (uid))) (princ "UIDs are the same"))))))
      (should-not (string-search "VEVENT" (manual-test-after-snippet "org-caldav-sync" export))))))

(ert-deftest manual-script-runs ()
  (let ((script (caar (manual-test-matches "```elisp\n\\(;; complete\\.el[^`]*\\)```"
                                           (apply #'concat (manual-test-pages))))))
    (fixture-with (string-replace "Task" "Task :backup:" (fixture-task "0 9 1 1 * 2999"))
      (should (string-match-p "<2999-01-01 Tue 09:00>" (cdr (manual-test-load script))))
      (revert-buffer t t)
      (should (= 1 (fixture-count "- State \"DONE\""))))))

(ert-deftest manual-names-just-the-public-symbols ()
  (let ((named (mapcar #'car (manual-test-matches "\\(org-repeat-by-cron-[a-z][-a-z]*[a-z]\\)[^-.a-z]"
                                                  (apply #'concat (manual-test-pages)))))
        (public (mapcan (lambda (file)
                          (mapcar #'car (manual-test-matches
                                         "^(\\(?:def[a-z]+\\|transient-define-prefix\\) \\(org-repeat-by-cron-[a-z][-a-z]*\\)"
                                         (with-temp-buffer (insert-file-contents file) (buffer-string)))))
                        (directory-files org-repeat-by-cron--home t "\\.el\\'"))))
    (should-not (seq-difference public named))
    (should-not (seq-difference named (cons "org-repeat-by-cron-mode" public)))))

;;; manual-test.el ends here
