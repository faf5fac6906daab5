;;; org-repeat-by-cron-check.el --- List faulty entries  -*- lexical-binding: t; -*-

;;; Commentary:

;; A fault is whatever would make a completion fail.  A warning is what
;; is probably not meant.  A finding is (POSITION GRADE TEXT).

;;; Code:

(require 'compile)
(require 'org-element)
(require 'org-repeat-by-cron-batch)
(require 'org-repeat-by-cron-command)
(require 'org-repeat-by-cron-typos)

(defun org-repeat-by-cron--typo-finding (grade typo)
  "Return TYPO as a finding of GRADE."
  (list (org-repeat-by-cron--typo-position typo) grade (org-repeat-by-cron--typo-text typo)))

(defun org-repeat-by-cron--fault-finding (grade fault)
  "Return FAULT, which the program found in the entry at point, as a finding.
GRADE is its grade."
  (pcase-let ((`(,text . ,position) (org-repeat-by-cron--locate-fault fault)))
    (list position grade text)))

(defun org-repeat-by-cron--ignored-properties (start end)
  "Return a warning for each of our properties that Org passes over.
Look from START to END.  Prose and blocks may mention one."
  (save-excursion
    (goto-char start)
    (let ((regexp (concat (org-repeat-by-cron--property-regexp) "\\|^[ \t]*#\\+PROPERTY: +"
                          (regexp-opt (org-repeat-by-cron--names) 'symbols)))
          (case-fold-search t))
      (cl-loop while (re-search-forward regexp end t)
               for element = (org-element-at-point)
               for drawer = (org-element-lineage element '(drawer) t)
               when (memq (org-element-type element) '(keyword node-property))
               collect (list (point) 'warning "this has no effect: an entry does not inherit its schedule")
               when (and drawer (eq (org-element-type element) 'paragraph)
                         (equal (upcase (org-element-property :drawer-name drawer)) "PROPERTIES"))
               collect (list (point) 'warning (concat "this has no effect: its drawer belongs right below "
                                                      "a heading and its planning line"))))))

(defun org-repeat-by-cron--findings-without-rule ()
  "Return the findings of the entry at point, which has no rule."
  (let ((lost-rule (and (not (org-entry-is-done-p))
                        (seq-find #'org-repeat-by-cron--misspelt-rule-p
                                  (org-repeat-by-cron--typos (org-repeat-by-cron--drawer) 'rule)))))
    (or (and lost-rule (list (org-repeat-by-cron--typo-finding 'fault lost-rule)))
        (mapcar (apply-partially #'org-repeat-by-cron--typo-finding 'warning) (org-repeat-by-cron--typos (org-repeat-by-cron--drawer)))
        (when-let* ((key (car (org-repeat-by-cron--properties (org-repeat-by-cron--drawer))))
                    (place (org-repeat-by-cron--locate key)))
          (list (list (cdr place) 'warning (concat (car place) ": this has no effect: the entry has no rule"))))
        (org-repeat-by-cron--ignored-properties (save-excursion (or (org-repeat-by-cron--to-drawer) (point)))
                                                (org-entry-end-position)))))

(defun org-repeat-by-cron--findings (answer)
  "Return the findings of the entry at point, given the program's ANSWER about it."
  (if (or (eq answer 'none) (org-repeat-by-cron--no-rule-p answer))
      (org-repeat-by-cron--findings-without-rule)
    (nconc (when-let* ((fault (plist-get answer :fault)))
             (list (org-repeat-by-cron--fault-finding 'fault fault)))
           (mapcar (apply-partially #'org-repeat-by-cron--typo-finding 'warning)
                   (org-repeat-by-cron--drawer-warnings (org-repeat-by-cron--drawer)))
           (mapcar (apply-partially #'org-repeat-by-cron--fault-finding 'warning) (plist-get answer :warnings)))))

(defun org-repeat-by-cron--entry-to-check ()
  "Return the entry at point if it may have a rule, with what only a check needs."
  (when-let* ((entry (org-repeat-by-cron--entry)))
    (append entry
            (and (org-repeat-by-cron--find-plain-timestamp entry) '(:hasPlainTimestamp t))
            (and (not (org-repeat-by-cron--logs-repeats-p)) '(:logsRepeats :json-false)))))

(defun org-repeat-by-cron--headings (buffer)
  "Return (BUFFER HEADING . TASK) for each entry of BUFFER that is worth a look.
TASK is nil if it has no rule."
  (with-current-buffer buffer
    (org-with-point-at 1
      (cl-loop while (re-search-forward org-outline-regexp-bol nil t)
               for entry = (save-excursion (beginning-of-line) (org-repeat-by-cron--entry-to-check))
               unless (org-repeat-by-cron--cancelled-p entry)
               collect `(,buffer ,(line-beginning-position) ,@(and entry (list :entry entry)))))))

(defun org-repeat-by-cron--report (buffers)
  "Return (GRADE . LINE) for each finding in BUFFERS."
  (let* ((headings (mapcar #'org-repeat-by-cron--headings buffers))
         (answers (org-repeat-by-cron--ask-all
                   :tasks/check (cl-loop for (buffer _ . task) in (apply #'append headings)
                                         when task collect (cons buffer task)))))
    (cl-mapcan
     (lambda (buffer items)
       (with-current-buffer buffer
         (org-with-point-at 1
           (mapcar (pcase-lambda (`(,position ,grade ,text))
                     (cons grade (org-repeat-by-cron--fault-line
                                  (if (eq grade 'warning) (concat "warning: " text) text) position)))
                   (nconc (org-repeat-by-cron--ignored-properties
                           1 (if (org-at-heading-p) 1 (save-excursion (outline-next-heading) (point))))
                          (mapcan (pcase-lambda (`(,_ ,heading . ,task))
                                    (goto-char heading)
                                    (org-repeat-by-cron--findings (if task (pop answers) 'none)))
                                  items))))))
     buffers headings)))

;;;###autoload
(defun org-repeat-by-cron-check (&optional all)
  "List the faults in this Org buffer's schedules, and what is probably not meant.
With prefix argument ALL, or outside an Org buffer, check the agenda
files.  Each line of the list leads to its entry.  Return the lines."
  (interactive "P")
  (let* ((report (org-repeat-by-cron--report (org-repeat-by-cron--buffers all)))
         (faults (cl-count 'fault report :key #'car))
         (verdict (format "%s, %s" (org-repeat-by-cron--counted faults "fault")
                          (org-repeat-by-cron--counted (- (length report) faults) "warning")))
         (name "*Repeat faults*"))
    (when (or report (get-buffer name))
      (with-current-buffer (get-buffer-create name)
        (let ((inhibit-read-only t))
          (erase-buffer)
          (insert verdict "\n\n" (mapconcat #'cdr report "\n") "\n"))
        (compilation-mode)
        ;; The usual patterns take dates and times in a message for places.
        (setq-local compilation-error-regexp-alist '(("^\\(.+?\\):\\([0-9]+\\): \\(warning:\\)?" 1 2 nil (3))))
        (goto-char (point-min))
        (setq next-error-last-buffer (current-buffer))
        (display-buffer (current-buffer))))
    (message "%s" verdict)
    (mapcar #'cdr report)))

;;;###autoload
(defun org-repeat-by-cron-batch-check ()
  "Check the Org files named by the rest of the command line, and exit.
Without any, check the agenda files.  Print each fault and warning to
standard output.  Exit with 0 if there is no fault, 1 if there are
some, and 2 if the files could not be checked."
  (org-repeat-by-cron--batch
   'org-repeat-by-cron-check
   (lambda (files)
     (let ((report (org-repeat-by-cron--report
                    (delete-dups (mapcar #'org-repeat-by-cron--visit-quietly files)))))
       (dolist (line report) (princ (concat (cdr line) "\n")))
       (if (assq 'fault report) 1 0)))))

(provide 'org-repeat-by-cron-check)
;;; org-repeat-by-cron-check.el ends here
